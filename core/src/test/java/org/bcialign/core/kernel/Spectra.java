package org.bcialign.core.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Matrices;

/** Symmetric matrices whose eigenvalues are known, or are hard to find. */
final class Spectra {
    private Spectra() {}

    static List<Matrix> hard(int size, Random random) {
        Matrix ordinary = symmetric(of(size, i -> random.nextGaussian(), random));
        return List.of(
                ordinary,
                Matrix.zeros(size, size),
                Matrix.identity(size),
                Matrix.of(size, size, (i, j) -> 1),
                Matrix.of(size, size, (i, j) -> i == j ? size - i : 0),
                Matrix.of(size, size, (i, j) -> Math.abs(i - j) == 1 ? 1 : 0),
                Matrix.of(size, size, (i, j) -> i + j == size - 1 ? 1 : 0),
                Matrix.of(size, size, (i, j) -> i / 3 == j / 3 ? ordinary.get(i, j) : 0),
                Matrix.of(size, size, (i, j) -> i == j ? Math.abs(i - size / 2) : Math.abs(i - j) == 1 ? 1 : 0),
                Matrix.of(size, size, (i, j) -> 1.0 / (i + j + 1)),
                Matrix.of(size, size, (i, j) -> ordinary.get(i, j) * Math.pow(0.1, i + j)),
                Matrix.of(size, size, (i, j) -> ordinary.get(i, j) * Math.pow(0.1, 2 * size - i - j)),
                Matrix.of(size, size, (i, j) -> i == j ? 1 + i : 1e-170),
                symmetric(of(size, i -> i % 2, random)),
                symmetric(of(size, i -> 1 + 1e-15 * i, random)),
                symmetric(of(size, i -> Math.pow(1e-12, i / (double) size), random)),
                ordinary.times(1e-70),
                ordinary.times(1e70),
                ordinary.times(1e-120),
                ordinary.times(1e120));
    }

    /** With random eigenvectors. */
    static Eigen of(int size, IntToDoubleFunction value, Random random) {
        Matrix any = Matrices.random(size, size, random);
        double[] values = IntStream.range(0, size).mapToDouble(value).toArray();
        Arrays.sort(values);
        return new Eigen(
                values,
                EjmlKernels.INSTANCE
                        .eigen(List.of(any.plus(any.transpose())))
                        .get(0)
                        .vectors());
    }

    static Matrix symmetric(Eigen eigen) {
        return Triangles.unpack(Triangles.pack(eigen.map(value -> value)), eigen.values().length);
    }
}
