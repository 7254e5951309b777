package org.bcialign.core.stages.evoked;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.CorrectableStep;
import org.bcialign.core.speller.GridTracker;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracking;

/**
 * The fitted stage {@code evoked}. A score is the log-likelihood ratio of the classes, and the probabilities take them as
 * equally likely, so that the chosen class and abstaining follow one rule.
 */
final class EvokedStep implements GridTracker.Source, CorrectableStep {
    private final State state;
    private final double start;
    private final List<String> sites;
    private final boolean learns;
    private final int target;
    private final double share;

    EvokedStep(State state, Options options) {
        this.state = state;
        start = options.number("start");
        sites = options.text("sites").equals("unknown")
                ? List.of()
                : List.of(options.text("sites").split("\\+", -1));
        learns = options.text("learn").equals("true");
        target = (int) state.number("target");
        share = state.number("share");
        if (!(share > 0 && share < 1)) {
            throw new InputException("The stored evoked is incomplete. Train the model again.");
        }
    }

    @Override
    public Domain applyOffline(Domain domain, Notices notices) {
        if (domain.size() == 0) {
            return domain.with(new Decisions(Matrix.zeros(0, 2), new double[0]));
        }
        Flashes shape = shapeFor(domain.data());
        Matrix rows = shape.rows(domain.data());
        Background background = Background.of(shape, rows);
        ResponseSpace space = new ResponseSpace(shape, prior(shape), background);
        Matrix flashes = space.coordinates(Rows.shifted(rows, -1, background.mean()));
        Beliefs beliefs = new Beliefs(space, labelled(shape), Transcript.empty(shape, space.guesses()));
        if (!learns) {
            Matrix response = Matrix.ofRows(beliefs.response());
            return domain.with(decisions(flashes.timesTransposed(response).values(), response.norm(), share));
        }
        List<SelfTraining.Offline> results = IntStream.range(0, space.guesses())
                .mapToObj(guess -> SelfTraining.offline(beliefs, guess, rows, flashes, new SoftLabels(share)))
                .toList();
        Matrix chances =
                Matrix.ofRows(beliefs.chances(guess -> results.get(guess).evidence()));
        Matrix matches = Matrix.ofRows(
                results.stream().map(SelfTraining.Offline::matches).toArray(double[][]::new));
        Matrix responses = Matrix.ofRows(
                results.stream().map(SelfTraining.Offline::response).toArray(double[][]::new));
        return domain.with(decisions(
                chances.times(matches).values(), chances.times(responses).norm(), share));
    }

    @Override
    public GridTracker track(Tracking tracking) {
        return new EvokedTracker(this, tracking.decay());
    }

    @Override
    public boolean learnsFromTarget() {
        return state.number("labels") != 0;
    }

    @Override
    public State correctedBy(Domain person, Notices notices) {
        Domain labelled = person.where(label -> label >= 0);
        if (labelled.size() == 0 || !learnsFromTarget()) {
            return state;
        }
        Flashes shape = shapeFor(labelled.data());
        double[] labels = Arrays.stream(labelled.labels())
                .mapToDouble(label -> label == target ? 1 : 0)
                .toArray();
        Contrast added = Contrast.of(shape.rows(labelled.data()), labels, share);
        return state.with("shape", List.of(shape.toState()))
                .with("labelled", List.of(labelled(shape).plus(1, added).toState()));
    }

    boolean learns() {
        return learns;
    }

    double share() {
        return share;
    }

    /** That of the sources. Without any, the trials may have any shape. */
    Flashes shapeFor(Data trials) {
        return part("shape").map(Flashes::fromState).orElseGet(() -> Flashes.of(trials));
    }

    ResponsePrior prior(Flashes shape) {
        if (!sites.isEmpty() && sites.size() != shape.channels()) {
            throw new InputException("evoked has " + Text.count(sites.size(), "site") + " for "
                    + Text.count(shape.channels(), "channel") + ". Give one for each, or leave sites= out.");
        }
        return ResponsePrior.of(
                new P300Shape(shape, start, sites),
                part("sources").map(Sources::fromState).orElse(Sources.NONE));
    }

    /** What the person's labelled flashes say. Decoding itself never looks at a label. */
    Contrast labelled(Flashes shape) {
        return part("labelled").map(Contrast::fromState).orElseGet(() -> Contrast.none(shape));
    }

    /** From the products of centred flashes with a response of this size. The mean flash holds a share of a response. */
    Decisions decisions(double[] matches, double size, double targetShare) {
        return Decisions.fromLogits(Matrix.of(
                matches.length, 2, (i, k) -> k == target ? matches[i] - (0.5 - targetShare) * size * size : 0));
    }

    private Optional<State> part(String name) {
        return state.parts().getOrDefault(name, List.of()).stream().findFirst();
    }
}
