package org.bcialign.core.kernel;

import java.util.ArrayList;
import java.util.List;
import org.bcialign.spi.Matrix;

/** The kernels of this process. The system property bcialign.kernels=ejml asks for the plain ones. */
final class Selection {
    static final WarmingLanes PRODUCTS = new WarmingLanes(kernels -> kernels.multiply(Toys.TALL, Toys.WIDE));
    static final WarmingLanes DECOMPOSITIONS =
            new WarmingLanes(kernels -> kernels.logarithms(Toys.SET.get(0), Toys.SET, (log, index) -> {}));

    static final Kernels ACTIVE = !"ejml".equals(System.getProperty("bcialign.kernels"))
                    && Platform.mayHaveVectors()
                    && Platform.hasFusedMultiplyAdd()
            ? new TunedKernels(PRODUCTS, DECOMPOSITIONS)
            : EjmlKernels.INSTANCE;

    private Selection() {}

    /** Small, so that a slow rehearsal is soon over, yet large enough to take every turn that real work takes. */
    private static final class Toys {
        static final Matrix TALL = filled(13, 9, 1);
        static final Matrix WIDE = filled(9, 16, 2);
        static final List<Matrix> SET = new ArrayList<>();

        static {
            for (int seed = 0; seed < 8; seed++) {
                SET.add(filled(7, 7, seed));
            }
        }

        private static Matrix filled(int rows, int columns, int seed) {
            return Matrix.of(rows, columns, (i, j) -> (i == j ? 9 : 0) + Math.sin(seed + (i + 1) * (j + 1)));
        }
    }
}
