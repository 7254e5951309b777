package org.bcialign.core.stages.imagery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.kernel.Triangles;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.hipparchus.util.MathArrays;

/**
 * Common spatial patterns and LDA in the tangent space, where both are cheap. A class's mean tangent vector is a
 * symmetric matrix per band. Its outermost eigenvectors are the places whose power the class raises and lowers most, and
 * the rest is mostly noise.
 */
final class TangentPatterns {
    /** From each end of the spectrum. */
    private static final int KEPT = 2;

    private static final double SHRINKAGE = 0.3;

    /** Per pattern. More trials change their covariance little, and the cost would grow with the number of people. */
    private static final int SAMPLE = 30;

    /**
     * What the class means are made of.
     *
     * @param vectors classes x features
     */
    record Sums(Matrix vectors, double[] counts) {
        static Sums of(List<Domain> domains, int classes) {
            int width = domains.get(0).features().columns();
            double[] sums = new double[classes * width];
            double[] counts = new double[classes];
            for (Domain domain : domains) {
                double[] values = domain.features().values();
                for (int trial = 0; trial < domain.size(); trial++) {
                    int label = domain.labels()[trial];
                    counts[label]++;
                    for (int j = 0; j < width; j++) {
                        sums[label * width + j] += values[trial * width + j];
                    }
                }
            }
            return new Sums(new Matrix(classes, width, sums), counts);
        }

        Sums minus(Sums part) {
            return new Sums(vectors.minus(part.vectors), MathArrays.ebeSubtract(counts, part.counts));
        }

        Matrix means() {
            return Rows.scaled(
                    vectors, Arrays.stream(counts).map(count -> 1 / count).toArray());
        }
    }

    /**
     * Two classifiers on the same patterns.
     *
     * @param nearest chooses the nearest class mean
     * @param discriminant also allows for how the patterns vary together, which pays only with many trials of like people
     */
    record Fit(LinearModel nearest, LinearModel discriminant) {}

    private TangentPatterns() {}

    /** From some domains and their sums. */
    static Fit fit(List<Domain> domains, Sums sums, int bands) {
        Matrix means = sums.means();
        // A session's own mean is zero, however many trials each class has. So the origin lies between the classes.
        Matrix contrasts = Rows.centred(means);
        Matrix patterns = patterns(contrasts, bands);
        Domain sample = sample(domains, SAMPLE * patterns.rows());
        Matrix within = sample.features()
                .timesTransposed(patterns)
                .minus(means.timesTransposed(patterns).selectRows(sample.labels()));
        Matrix scatter = Rows.scatter(within).times(1.0 / sample.size());
        // This is the patterns' covariance under white noise in the tangent space.
        Matrix overlap = patterns.timesTransposed(patterns);
        Matrix white = overlap.times(scatter.trace() > 0 ? scatter.trace() / overlap.trace() : 1);
        return new Fit(
                lda(contrasts, patterns, white),
                lda(contrasts, patterns, scatter.times(1 - SHRINKAGE).plus(SHRINKAGE, white)));
    }

    private static LinearModel lda(Matrix contrasts, Matrix patterns, Matrix covariance) {
        Matrix whitener = Support.range(covariance).scaledVectors(value -> 1 / Math.sqrt(value));
        Matrix centres = contrasts.timesTransposed(patterns).timesTransposed(whitener);
        return new LinearModel(
                centres.times(whitener).times(patterns), MathArrays.scale(-0.5, Rows.squaredLengths(centres)));
    }

    /** At most this many trials, evenly spread. */
    static Domain sample(List<Domain> domains, int most) {
        long total = domains.stream().mapToInt(Domain::size).sum();
        List<Domain> parts = new ArrayList<>();
        long before = 0;
        for (Domain domain : domains) {
            long first = before;
            parts.add(domain.select(IntStream.range(0, domain.size())
                    .filter(i -> (first + i + 1) * most / total > (first + i) * most / total)
                    .toArray()));
            before += domain.size();
        }
        return new Domain("", "", Data.concat(parts.stream().map(Domain::data).toList()), SourceFolds.labels(parts));
    }

    /** Tangent vectors weigh each entry off the diagonal by the root of 2, so that inner products are kept. */
    static double[] vector(Matrix symmetric) {
        return Triangles.pack(scaledOffDiagonal(symmetric, Math.sqrt(2)));
    }

    /** One row per pattern: its product with a tangent vector is the log-power at that place, in that band. */
    private static Matrix patterns(Matrix contrasts, int bands) {
        int width = contrasts.columns() / bands;
        int channels = (int) Math.sqrt(2.0 * width);
        if (bands * Triangles.length(channels) != contrasts.columns()) {
            throw new InputException("Its " + contrasts.columns() + " features are not the tangent vectors of "
                    + Text.count(bands, "band") + ". Put logcov or ts before it, and give one weight per band.");
        }
        // The second of two classes mirrors the first.
        int classes = contrasts.rows() == 2 ? 1 : contrasts.rows();
        List<Eigen> spectra = Kernels.active()
                .eigen(IntStream.range(0, classes * bands)
                        .mapToObj(i -> Arrays.copyOfRange(contrasts.values(), i * width, (i + 1) * width))
                        .map(vector -> scaledOffDiagonal(Triangles.unpack(vector, channels), Math.sqrt(0.5)))
                        .toList());
        int[] outermost = IntStream.range(0, channels)
                .filter(i -> i < KEPT || i >= channels - KEPT)
                .toArray();
        Matrix patterns = Matrix.zeros(spectra.size() * outermost.length, contrasts.columns());
        for (int row = 0; row < patterns.rows(); row++) {
            int block = row / outermost.length;
            Matrix place = spectra.get(block).vectors().selectRows(outermost[row % outermost.length]);
            System.arraycopy(
                    vector(place.transpose().times(place)),
                    0,
                    patterns.values(),
                    row * patterns.columns() + block % bands * width,
                    width);
        }
        return patterns;
    }

    private static Matrix scaledOffDiagonal(Matrix square, double factor) {
        return Matrix.of(square.rows(), square.rows(), (i, j) -> square.get(i, j) * (i == j ? 1 : factor));
    }
}
