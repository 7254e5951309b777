package org.bcialign.core.learning;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;

/** The linear support vector machine with hinge loss, by LIBLINEAR. Classes weigh equally; more than two go one against the rest. */
public final class Svm {
    private static final double TOLERANCE = 0.01;
    private static final int MAX_PASSES = 1000;

    static {
        // It would write to standard output, which may be a host's data stream.
        Linear.disableDebugOutput();
    }

    private final LabelledFeatures sample;
    private final Matrix centre;
    private final Optional<Matrix> basis;
    private final Feature[][] rows;
    /** LIBLINEAR penalises the intercept. As a feature as long as a typical vector, it costs next to nothing. */
    private final double constant;

    private final boolean classesWeighEqually;

    public Svm(LabelledFeatures sample) {
        this(sample, true);
    }

    private Svm(LabelledFeatures sample, boolean classesWeighEqually) {
        this.sample = sample;
        this.classesWeighEqually = classesWeighEqually;
        centre = Rows.mean(sample.features());
        Matrix centred = Rows.centred(sample.features());
        basis = Optional.of(centred)
                .filter(wide -> wide.columns() > wide.rows() && wide.norm() > 0)
                .map(wide -> Rows.axes(wide).vectors());
        Matrix design = basis.map(centred::timesTransposed).orElse(centred);
        constant = Math.max(1, design.norm() / Math.sqrt(design.rows()));
        rows = new Feature[design.rows()][design.columns() + 1];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= design.columns(); j++) {
                rows[i][j] = new FeatureNode(j + 1, j < design.columns() ? design.get(i, j) : constant);
            }
        }
    }

    /** With C = 1. */
    public static LinearModel usual(LabelledFeatures sample) {
        return new Svm(sample).fit(1);
    }

    /** With C = 1 for every trial, so that a larger class weighs more. */
    public static LinearModel unweighted(LabelledFeatures sample) {
        return new Svm(sample, false).fit(1);
    }

    /** With two classes, the second's margin less the first's is the machine's output. */
    public LinearModel fit(double c) {
        Matrix solved = sample.classes() == 2
                ? new Matrix(2, 1, new double[] {-0.5, 0.5}).times(Matrix.ofRows(against(1, c)))
                : Matrix.ofRows(IntStream.range(0, sample.classes())
                        .mapToObj(k -> against(k, c))
                        .toArray(double[][]::new));
        int width = solved.columns() - 1;
        Matrix inBasis = solved.sliceColumns(0, width);
        Matrix weights = basis.map(inBasis::times).orElse(inBasis);
        Matrix shift = weights.timesTransposed(centre);
        return new LinearModel(
                weights,
                IntStream.range(0, sample.classes())
                        .mapToDouble(k -> constant * solved.get(k, width) - shift.get(k, 0))
                        .toArray());
    }

    private double[] against(int wanted, double c) {
        Parallel.checkCancelled();
        Problem problem = new Problem();
        problem.l = rows.length;
        problem.n = rows[0].length;
        problem.x = rows;
        problem.y = Arrays.stream(sample.labels())
                .mapToDouble(label -> label == wanted ? 1 : -1)
                .toArray();
        problem.bias = -1;
        double share = classesWeighEqually ? (double) sample.counts()[wanted] / rows.length : 0.5;
        Parameter parameter = new Parameter(SolverType.L2R_L1LOSS_SVC_DUAL, c, MAX_PASSES, TOLERANCE);
        parameter.setWeights(new double[] {0.5 / share, 0.5 / (1 - share)}, new int[] {1, -1});
        // It orders the passes, on which the optimum does not depend.
        parameter.setRandom(new Random(0));
        Model model = Linear.train(problem, parameter);
        double sign = model.getLabels()[0];
        return Arrays.stream(model.getFeatureWeights()).map(w -> sign * w).toArray();
    }
}
