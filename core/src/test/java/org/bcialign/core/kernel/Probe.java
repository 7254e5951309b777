package org.bcialign.core.kernel;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.TangentSpace;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Matrices;

/** Puts fixed input through this JVM's kernels. As a program it writes the results, and prints the number of lanes. */
final class Probe {
    private Probe() {}

    public static void main(String[] arguments) throws IOException {
        int lanes = WarmingLanes.INSTANCE.await().width();
        double[] results = Stream.of(geometry(), hardCases())
                .flatMap(List::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        ByteBuffer bytes = ByteBuffer.allocate(results.length * Double.BYTES);
        bytes.asDoubleBuffer().put(results);
        Files.write(Path.of(arguments[0]), bytes.array());
        System.out.print(Kernels.active() instanceof TunedKernels ? lanes : 0);
    }

    /** Results that any correct kernels give, up to rounding. */
    static List<double[]> geometry() {
        List<double[]> results = new ArrayList<>();
        Random random = new Random(1);
        for (int size : new int[] {3, 8, 22, 41}) {
            List<Matrix> set = Stream.generate(() -> Spd.covariance(Matrices.random(size, 3 * size, random)))
                    .limit(19)
                    .toList();
            Matrix mean = Means.riemann(set, Notices.IGNORE);
            results.add(mean.values());
            results.add(TangentSpace.at(mean).vectors(set).values());
            results.add(Spd.squaredDistances(Spd.inverseSqrt(mean), set));
        }
        return results;
    }

    /** Results that show the last bit, with condition numbers of 1e12 among them. */
    static List<double[]> hardCases() {
        List<double[]> results = new ArrayList<>();
        Random random = new Random(2);
        for (int size : new int[] {2, 9, 22}) {
            List<Matrix> set = Spectra.hard(size, random);
            for (Eigen eigen : Kernels.active().eigen(set)) {
                results.add(eigen.values());
                results.add(eigen.vectors().values());
            }
            Kernels.active()
                    .logarithms(Matrices.random(size, size, random), set, (log, index) -> results.add(log.clone()));
        }
        return results;
    }
}
