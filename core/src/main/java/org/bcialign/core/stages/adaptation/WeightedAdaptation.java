package org.bcialign.core.stages.adaptation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.Ridge;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Matrix;

/**
 * Weighted adaptation regularisation with the linear kernel (Wu 2017), solved among the features.
 *
 * @param sigma the weight of the structural risk
 * @param lambda the weight of the discrepancy between the domains
 * @param targetWeight the weight of a labelled trial of the target
 * @param published whether to keep the authors' code's discrepancy, in which a class that the target lacks is drawn
 *     toward zero, and wAR adds the two domains' means
 */
public record WeightedAdaptation(double sigma, double lambda, double targetWeight, boolean published) {
    /** OwAR, which knows only the target's labelled trials. */
    public LinearModel online(LabelledFeatures source, LabelledFeatures labelled) {
        return solve(source, labelled, discrepancy(source, labelled, 1));
    }

    /** wAR, given a guess at the class of each unlabelled trial. */
    public LinearModel offline(LabelledFeatures source, LabelledFeatures labelled, LabelledFeatures guessed) {
        return solve(source, labelled, discrepancy(source, labelled.plus(guessed), published ? -1 : 1));
    }

    private Matrix discrepancy(LabelledFeatures source, LabelledFeatures target, double targetSign) {
        if (target.size() == 0 && !published) {
            return target.features();
        }
        Matrix everyTrial = target.size() == 0
                ? Matrix.zeros(1, source.features().columns())
                : target.features().times(targetSign);
        return Matrix.stack(List.of(
                Discrepancy.marginal(source, everyTrial),
                published ? source.means().minus(target.means()) : Discrepancy.conditional(source, target)));
    }

    /** w = (X'EX + lambda X'MX + sigma I) \ X'Ey, with one y per class. With two, the margin is f(x) of the paper. */
    private LinearModel solve(LabelledFeatures source, LabelledFeatures labelled, Matrix discrepancy) {
        LabelledFeatures all = source.plus(labelled);
        double[] weights = DoubleStream.concat(
                        balanced(source), balanced(labelled).map(w -> w * targetWeight))
                .map(weight -> weight / sigma)
                .toArray();
        int classes = source.classes();
        Matrix targets =
                Matrix.of(classes, all.size(), (k, i) -> weights[i] * ((all.labels()[i] == k ? 1 : 0) - 1.0 / classes));
        Matrix design = Matrix.stack(List.of(
                Rows.scaled(
                        all.features(), Arrays.stream(weights).map(Math::sqrt).toArray()),
                discrepancy.times(Math.sqrt(lambda / sigma))));
        return new LinearModel(Ridge.solve(design, targets.times(all.features())), new double[classes]);
    }

    /** Gives every class the total weight of the first that is present. */
    private static DoubleStream balanced(LabelledFeatures sample) {
        int[] counts = sample.counts();
        double first =
                Arrays.stream(counts).filter(count -> count > 0).findFirst().orElse(0);
        return Arrays.stream(sample.labels()).mapToDouble(label -> first / counts[label]);
    }
}
