package org.bcialign.core.stages.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/**
 * Turns several members' logits into log-likelihoods of the classes: a weighted sum, plus an offset per class.
 *
 * @param weights one per member, all positive
 * @param offsets one per class
 */
record Calibration(double[] weights, double[] offsets) {
    static Calibration fromState(State state) {
        return new Calibration(
                state.matrix("weights").values(), state.matrix("offsets").values());
    }

    State toState() {
        return State.EMPTY.with("weights", Matrix.ofRows(weights)).with("offsets", Matrix.ofRows(offsets));
    }

    /** The plain mean, for when nothing can be held out. */
    static Calibration mean(int members, int classes) {
        double[] weights = new double[members];
        Arrays.fill(weights, 1.0 / members);
        return new Calibration(weights, new double[classes]);
    }

    /** The logarithm of each class's share of some labels, with half a trial added to each. */
    static double[] logShares(int[] labels, int classes) {
        return IntStream.range(0, classes)
                .mapToDouble(
                        k -> Arrays.stream(labels).filter(label -> label == k).count() + 0.5)
                .map(count -> Math.log(count / (labels.length + 0.5 * classes)))
                .toArray();
    }

    /** Trials x classes. */
    Matrix evidence(List<Matrix> logits) {
        Matrix sum = Matrix.zeros(logits.get(0).rows(), offsets.length);
        for (int member = 0; member < weights.length; member++) {
            sum = sum.plus(weights[member], logits.get(member));
        }
        return Rows.shifted(sum, offsets);
    }
}
