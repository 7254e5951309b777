package org.bcialign.core.stages.evoked;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Tells targets from other flashes, and learns the person's response as it goes. It needs no sources. */
public final class EvokedStage extends BuiltInStage {
    /** A 6 by 6 speller's. */
    private static final double USUAL_SHARE = 1.0 / 6;

    public EvokedStage() {
        super(
                "evoked",
                "Targets against other flashes: starts from a P300's shape and any sources, and learns the person's own",
                Kind.TRIALS,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(
                Option.choice("sources", "true", "false"),
                Option.choice("learn", "true", "false"),
                Option.number("start", 0, -100, 100),
                Option.of("sites", "unknown", "each channel's electrode, joined by '+'", text -> !text.isEmpty()));
    }

    @Override
    public State fit(Training training, Options options) {
        if (training.classes().size() != 2) {
            throw new InputException("It tells a target from one other class, but the classes are "
                    + Text.list(training.classes()) + ". Use auto with other people's recordings.");
        }
        boolean trained = options.text("sources").equals("true");
        List<Domain> sources = training.sources().stream()
                .filter(source -> trained && SourceFolds.coverAll(List.of(source), 2))
                .toList();
        if (trained && sources.isEmpty() && training.target().isEmpty()) {
            throw new InputException("No source has usable trials of both " + Text.list(training.classes())
                    + ". Check their codes under classes: against the events that `bcialign inspect` lists.");
        }
        int target = target(training.classes(), sources);
        State state = State.EMPTY
                .with("target", target)
                .with("share", sources.isEmpty() ? USUAL_SHARE : share(sources, target))
                .with("labels", trained ? 1 : 0);
        if (!sources.isEmpty()) {
            Flashes shape = Flashes.of(sources.get(0).data());
            List<Response> responses = Parallel.map(sources, source -> Response.of(shape, source, target));
            state = state.with("shape", List.of(shape.toState()))
                    .with(
                            "responses",
                            Matrix.stack(responses.stream().map(Response::row).toList()))
                    .with(
                            "reliabilities",
                            Matrix.ofRows(responses.stream()
                                    .mapToDouble(Response::reliability)
                                    .toArray()));
        }
        return training.target().isEmpty()
                ? state
                : new EvokedStep(state, options).correctedBy(training.target().get(), training.notices());
    }

    @Override
    public Step load(State state, Options options) {
        return new EvokedStep(state, options);
    }

    /** The rare class if the sources have one, else by name, else the second. */
    private static int target(List<String> classes, List<Domain> sources) {
        double second = sources.isEmpty() ? 0.5 : share(sources, 1);
        if (Math.abs(second - 0.5) > 0.1) {
            return second < 0.5 ? 1 : 0;
        }
        return classes.get(0).equalsIgnoreCase("target") ? 0 : 1 - ClassCodes.nontarget(classes);
    }

    private static double share(List<Domain> sources, int target) {
        return Arrays.stream(SourceFolds.labels(sources))
                .map(label -> label == target ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /**
     * A source's mean target less its mean other flash, aligned.
     *
     * @param reliability the share of its power that is not noise, which is near 0 if the labels mean nothing
     */
    private record Response(Matrix row, double reliability) {
        static Response of(Flashes shape, Domain source, int target) {
            Matrix rows = shape.rows(source.data());
            Matrix mean = Rows.mean(rows);
            double[] labels = EvokedStep.targets(source, target);
            Contrast contrast = Contrast.of(rows, labels, share(List.of(source), target));
            double samples = (double) rows.rows() * shape.samples();
            Eigen range = ResponseSpace.range(
                    shape.spatialScatter(Rows.shifted(rows, -1, mean)).times(1 / samples));
            Matrix row = shape.filtered(contrast.about(mean), ResponseSpace.aligner(range, samples))
                    .times(1 / contrast.weight());
            double noise = range.values().length * shape.samples() / contrast.weight();
            return new Response(row, Math.max(0, 1 - noise / row.dot(row)));
        }
    }
}
