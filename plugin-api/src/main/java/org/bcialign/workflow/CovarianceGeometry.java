package org.bcialign.workflow;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.geometry.TangentSpace;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.stages.alignment.Centre;
import org.bcialign.core.util.Parallel;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Means, distances and tangent vectors of users' covariances. A matrix with NaN, or only zeros, gives NaN. */
public record CovarianceGeometry(Notices notices) {
    /** Of the trace. Below this an eigenvalue is rounding, even that of single precision. */
    private static final double SINGULAR = 1e-13;

    /** Vectors (matrices x features), and the reference at which they were taken. */
    public record Tangent(Matrix vectors, Matrix reference) {}

    public Matrix mean(List<Matrix> matrices, Centre centre) {
        return meanOfUsable(usable(matrices), centre);
    }

    /** Pair by pair, or from each matrix of one side to the single one of the other. */
    public double[] distances(List<Matrix> a, List<Matrix> b) {
        if (a.get(0).rows() != b.get(0).rows() || (a.size() != b.size() && Math.min(a.size(), b.size()) > 1)) {
            throw new InputException("A is " + MatArray.of(a) + " and B is " + MatArray.of(b)
                    + ". Give matrices of one size, and either equally many or a single one on one side.");
        }
        UnaryOperator<Matrix> definite =
                repair(usable(Stream.concat(a.stream(), b.stream()).toList()));
        return IntStream.range(0, Math.max(a.size(), b.size()))
                .mapToDouble(i -> {
                    Matrix first = a.get(i % a.size());
                    Matrix second = b.get(i % b.size());
                    return isUsable(first) && isUsable(second)
                            ? Spd.distance(definite.apply(first), definite.apply(second))
                            : Double.NaN;
                })
                .toArray();
    }

    /** At the reference that is given, or else at the Riemannian mean. */
    public Tangent tangent(List<Matrix> all, Optional<Matrix> at) {
        List<Matrix> usable = usable(all);
        int size = all.get(0).rows();
        if (at.filter(given -> given.rows() != size || !isUsable(given)).isPresent()) {
            throw new InputException("The reference must be one covariance matrix of " + size + " x " + size
                    + ", not zero and without NaN.");
        }
        UnaryOperator<Matrix> definite =
                repair(Stream.concat(usable.stream(), at.stream()).toList());
        Matrix reference = at.map(definite).orElseGet(() -> meanOfUsable(usable, Centre.RIEMANN));
        TangentSpace space = TangentSpace.at(reference);
        Matrix unknown = Matrix.zeros(1, size * (size + 1) / 2).times(Double.NaN);
        return new Tangent(
                Matrix.stack(Parallel.map(all, c -> isUsable(c) ? space.vectors(List.of(definite.apply(c))) : unknown)),
                reference);
    }

    private Matrix meanOfUsable(List<Matrix> matrices, Centre centre) {
        return centre.of(
                centre == Centre.EUCLID
                        ? matrices
                        : matrices.stream().map(repair(matrices)).toList(),
                notices);
    }

    /** Leaves definite matrices exactly as they are, however ill-conditioned, and else repairs them as a pipeline does. */
    private UnaryOperator<Matrix> repair(List<Matrix> matrices) {
        Matrix identity = Matrix.identity(matrices.get(0).rows());
        if (matrices.stream()
                .allMatch(c -> Kernels.active().isPositiveDefinite(c.plus(-SINGULAR * c.trace(), identity)))) {
            return UnaryOperator.identity();
        }
        notices.warn(
                "Some matrices are singular, as after re-referencing or with few samples. They were filled or shrunk first.");
        return Support.of(matrices)::definite;
    }

    private static boolean isUsable(Matrix c) {
        return c.isFinite() && c.trace() > 0;
    }

    private List<Matrix> usable(List<Matrix> matrices) {
        List<Matrix> usable =
                matrices.stream().filter(CovarianceGeometry::isUsable).toList();
        if (usable.isEmpty()) {
            throw new InputException(
                    "Every matrix is zero or holds NaN or infinite values. Remove the channels that have them.");
        }
        if (usable.size() < matrices.size()) {
            notices.warn("NaN, infinite values or only zeros are in " + (matrices.size() - usable.size())
                    + " of the matrices, which were left out.");
        }
        return usable;
    }
}
