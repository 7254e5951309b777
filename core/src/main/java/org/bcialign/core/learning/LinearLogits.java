package org.bcialign.core.learning;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.spi.Matrix;

/** Logits that are linear in weights of classes x features, under an L2 penalty. */
public final class LinearLogits implements SoftmaxSolver.Logits {
    private final UnaryOperator<Matrix> timesDesign;
    private final UnaryOperator<Matrix> timesTransposedDesign;
    private final Optional<Matrix> offsets;
    private final int penalised;

    /**
     * For a design of trials x features.
     *
     * @param offsets added to the logits, if there are any
     * @param penalised the number of leading features whose weights are penalised
     */
    public LinearLogits(Matrix design, Optional<Matrix> offsets, int penalised) {
        timesDesign = Kernels.active().multiplierBy(design);
        timesTransposedDesign = Kernels.active().multiplierBy(design.transpose());
        this.offsets = offsets;
        this.penalised = penalised;
    }

    @Override
    public Matrix at(Matrix weights) {
        Matrix logits = along(weights, weights);
        return offsets.map(logits::plus).orElse(logits);
    }

    @Override
    public Matrix along(Matrix weights, Matrix direction) {
        return timesTransposedDesign.apply(direction).transpose();
    }

    @Override
    public Matrix gradient(Matrix weights, Matrix errors) {
        return timesDesign.apply(errors);
    }

    @Override
    public Matrix penalty(Matrix weights) {
        return Matrix.of(weights.rows(), weights.columns(), (k, j) -> j < penalised ? weights.get(k, j) : 0);
    }
}
