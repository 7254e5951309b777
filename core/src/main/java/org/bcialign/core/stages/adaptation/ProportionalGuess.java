package org.bcialign.core.stages.adaptation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.linalg.Nearest;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Features;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Step;

/**
 * Classifies a whole session so that each class gets its share of the trials. The rarest class chooses first.
 *
 * @param counts the number of training trials of each class, which gives the shares
 */
record ProportionalGuess(LinearModel model, int[] counts) implements Step {
    @Override
    public Decisions apply(Data data) {
        Matrix margins = model.logits(((Features) data).vectors());
        int[] rarestFirst =
                Nearest.smallest(Arrays.stream(counts).asDoubleStream().toArray(), counts.length);
        int commonest = rarestFirst[counts.length - 1];
        int[] labels = new int[margins.rows()];
        Arrays.fill(labels, commonest);
        double ratio = (double) labels.length / Arrays.stream(counts).sum();
        for (int k : Arrays.copyOf(rarestFirst, counts.length - 1)) {
            IntStream.range(0, labels.length)
                    .filter(trial -> labels[trial] == commonest)
                    .boxed()
                    .sorted(Comparator.comparingDouble(trial -> -lead(margins.row(trial), k)))
                    .limit(Math.round(ratio * counts[k]))
                    .forEachOrdered(trial -> labels[trial] = k);
        }
        return Decisions.fromLogits(Rows.indicators(labels, counts.length));
    }

    /** How far a class's margin is ahead of the best other one. */
    private static double lead(double[] margins, int wanted) {
        return margins[wanted]
                - IntStream.range(0, margins.length)
                        .filter(k -> k != wanted)
                        .mapToDouble(k -> margins[k])
                        .max()
                        .orElseThrow();
    }
}
