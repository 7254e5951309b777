package org.bcialign.core.stages.adaptation;

import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The geodesic flow kernel (Gong et al. 2012), which averages over the subspaces between two domains' leading ones. */
final class GeodesicFlow {
    private static final double TINY = 1e-7;

    private GeodesicFlow() {}

    /** A matrix F of twice as many rows as dimensions, with F'F the kernel's G. */
    static Matrix factor(Matrix source, Matrix target, int dimensions) {
        Eigen sourceAxes = Rows.axes(Rows.centred(source));
        Eigen ownAxes = Rows.axes(Rows.centred(target));
        // A single trial spans nothing, so the flow stays where it starts.
        Eigen targetAxes = ownAxes.values().length > 0 ? ownAxes : sourceAxes;
        int count = Math.min(
                Math.min(dimensions, source.columns() / 2),
                Math.min(sourceAxes.values().length, targetAxes.values().length));
        if (count == 0) {
            throw new InputException("Every source trial has the same features. Check the recordings.");
        }
        Matrix from = Rows.leading(sourceAxes, count);
        Matrix to = Rows.leading(targetAxes, count);
        Matrix overlap = from.timesTransposed(to);
        Matrix starts = Eigen.of(overlap.timesTransposed(overlap)).vectors().times(from);
        Matrix shadows = starts.timesTransposed(to).times(to);
        return Matrix.stack(IntStream.range(0, count)
                .mapToObj(i -> plane(starts.selectRows(i), shadows.selectRows(i)))
                .toList());
    }

    /** One principal direction turns, within a plane, toward its shadow in the target's subspace. */
    private static Matrix plane(Matrix start, Matrix shadow) {
        double cos = shadow.norm();
        Matrix across = Rows.unit(shadow).plus(-cos, start);
        double angle = Math.max(Math.atan2(across.norm(), cos), TINY);
        double even = Math.sin(2 * angle) / (4 * angle);
        double mixed = Math.sin(angle) * Math.sin(angle) / (2 * angle);
        return Spd.sqrt(new Matrix(2, 2, new double[] {0.5 + even, mixed, mixed, 0.5 - even}))
                .times(Matrix.stack(List.of(start, Rows.unit(across))));
    }
}
