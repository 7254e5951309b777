package org.bcialign.core.stages.evoked;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    /** The distance between the classes, in standard deviations, that turns a standard score into a soft label. */
    private static final double SEPARATION = 2;

    private static final int ROUNDS = 8;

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
        Matrix response = Matrix.ofRows(beliefs.response());
        double[] matches = flashes.timesTransposed(response).values();
        for (int round = 0; learns && round < ROUNDS; round++) {
            double size = response.norm();
            double[] labels =
                    Arrays.stream(matches).map(match -> softLabel(match, size)).toArray();
            beliefs = beliefs.knowing(labelled(shape).plus(1, Contrast.ofSoft(rows, labels, share)));
            response = Matrix.ofRows(beliefs.response());
            matches = withoutOwnLabels(flashes, response, labels, beliefs.variance());
        }
        return domain.with(decisions(matches, response.norm(), share));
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
        Contrast added = Contrast.of(shape.rows(labelled.data()), targets(labelled, target), share);
        return state.with("shape", List.of(shape.toState()))
                .with("labelled", List.of(labelled(shape).plus(1, added).toState()));
    }

    static double[] targets(Domain labelled, int target) {
        return Arrays.stream(labelled.labels())
                .mapToDouble(label -> label == target ? 1 : 0)
                .toArray();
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
        Map<String, Matrix> stored = state.matrices();
        return ResponsePrior.of(
                new P300Shape(shape, start, sites),
                stored.getOrDefault("responses", Matrix.zeros(0, 0)),
                stored.getOrDefault("reliabilities", Matrix.zeros(0, 0)).values());
    }

    /** What the person's labelled flashes say. Decoding itself never looks at a label. */
    Contrast labelled(Flashes shape) {
        return part("labelled").map(Contrast::fromState).orElseGet(() -> Contrast.none(shape));
    }

    /**
     * The chance that a flash is a target. It goes by the response's direction alone, so a weak guess can still grow.
     *
     * @param match the product of the flash with a response of this size
     */
    double softLabel(double match, double size) {
        double squared = SEPARATION * SEPARATION;
        double standard = size > 0 ? match / size : 0;
        double logOdds = SEPARATION * Math.sqrt(1 + share * (1 - share) * squared) * standard
                - squared * (0.5 - share)
                + Math.log(share / (1 - share));
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** From the products of centred flashes with a response of this size. The mean flash holds a share of a response. */
    Decisions decisions(double[] matches, double size, double targetShare) {
        return Decisions.fromLogits(Matrix.of(
                matches.length, 2, (i, k) -> k == target ? matches[i] - (0.5 - targetShare) * size * size : 0));
    }

    /** No flash's soft label enters the response that scores it, or every first guess would confirm itself. */
    private double[] withoutOwnLabels(Matrix flashes, Matrix response, double[] labels, double[] variance) {
        double[] matches = flashes.timesTransposed(response).values();
        for (int i = 0; i < matches.length; i++) {
            for (int j = 0; j < variance.length; j++) {
                matches[i] -= (labels[i] - share) * variance[j] * flashes.get(i, j) * flashes.get(i, j);
            }
        }
        return matches;
    }

    private Optional<State> part(String name) {
        return state.parts().getOrDefault(name, List.of()).stream().findFirst();
    }
}
