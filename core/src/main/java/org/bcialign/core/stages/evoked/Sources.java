package org.bcialign.core.stages.evoked;

import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;
import org.bcialign.spi.Trials;

/**
 * What a model keeps of other people's sessions, each after its own alignment. There may be none.
 *
 * @param responses per session, the mean target less the mean other flash
 * @param reliabilities per session, the share of that power which is not noise; near 0 if its labels mean nothing
 * @param lagged the mean of {@link BlockToeplitz#lagged} over the sessions' centred flashes
 */
record Sources(Matrix responses, double[] reliabilities, Matrix lagged) {
    static final Sources NONE = new Sources(Matrix.zeros(0, 0), new double[0], Matrix.zeros(0, 0));

    /** So many of a session's flashes stand for its background. */
    private static final int BACKGROUND_FLASHES = 200;

    static Sources of(Flashes shape, List<Domain> sessions, int target) {
        List<Sources> each = Parallel.map(sessions, session -> ofOne(shape, session, target));
        return new Sources(
                Matrix.stack(each.stream().map(Sources::responses).toList()),
                each.stream().mapToDouble(one -> one.reliabilities[0]).toArray(),
                Means.euclid(each.stream().map(Sources::lagged).toList()));
    }

    static Sources fromState(State state) {
        return new Sources(
                state.matrix("responses"), state.matrix("reliabilities").values(), state.matrix("lagged"));
    }

    State toState() {
        return State.EMPTY
                .with("responses", responses)
                .with("reliabilities", Matrix.ofRows(reliabilities))
                .with("lagged", lagged);
    }

    private static Sources ofOne(Flashes shape, Domain session, int target) {
        Domain targets = session.where(label -> label == target);
        double others = 1 - (double) targets.size() / session.size();
        Matrix mean = Means.euclid(session.signals());
        Matrix difference = Means.euclid(targets.signals()).minus(mean).times(1 / others);
        Matrix scatter = Means.euclid(session.signals().stream()
                .map(trial -> trial.timesTransposed(trial))
                .toList());
        Eigen range =
                ResponseSpace.range(scatter.minus(mean.timesTransposed(mean)).times(1.0 / shape.samples()));
        Matrix aligner = ResponseSpace.aligner(range, (double) session.size() * shape.samples());
        Matrix response = shape.rows(new Trials(List.of(aligner.times(difference)), shape.rate()));
        double noise = range.values().length * shape.samples() / (targets.size() * others);
        int count = Math.min(BACKGROUND_FLASHES, session.size());
        Data some = session.data()
                .select(IntStream.range(0, count)
                        .map(i -> (int) ((long) i * session.size() / count))
                        .toArray());
        return new Sources(
                response,
                new double[] {Math.max(0, 1 - noise / response.dot(response))},
                Background.of(shape, shape.filtered(shape.rows(some), aligner)).centred());
    }
}
