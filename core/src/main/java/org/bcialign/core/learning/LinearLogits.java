package org.bcialign.core.learning;

import java.util.Optional;
import org.bcialign.spi.Matrix;

/**
 * Logits that are linear in weights of classes x features, under an L2 penalty.
 *
 * @param design trials x features
 * @param offsets added to the logits, if there are any
 * @param penalised the number of leading features whose weights are penalised
 */
public record LinearLogits(Matrix design, Optional<Matrix> offsets, int penalised) implements SoftmaxSolver.Logits {
    @Override
    public Matrix at(Matrix weights) {
        Matrix logits = design.timesTransposed(weights);
        return offsets.map(logits::plus).orElse(logits);
    }

    @Override
    public Matrix along(Matrix weights, Matrix direction) {
        return design.timesTransposed(direction);
    }

    @Override
    public Matrix gradient(Matrix weights, Matrix errors) {
        return errors.times(design);
    }

    @Override
    public Matrix penalty(Matrix weights) {
        return Matrix.of(weights.rows(), weights.columns(), (k, j) -> j < penalised ? weights.get(k, j) : 0);
    }
}
