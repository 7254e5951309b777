package org.bcialign.core.stages.evoked;

import java.util.List;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.signal.ErpSites;
import org.bcialign.spi.Matrix;

/**
 * What is known of a target's response before any recording, as a formula. Amplitudes are those after alignment, where
 * every channel has unit variance.
 *
 * @param start the time of a trial's first sample, in seconds from the flash
 * @param sites the electrode of each channel; empty if they are unknown
 */
record P300Shape(Flashes shape, double start, List<String> sites) {
    /** A bell over time, which is strongest at some electrodes. Times are in seconds. */
    private record Wave(double amplitude, double latency, double width, List<String> peaks) {}

    private static final List<String> VISUAL = List.of("PO7", "PO8");
    /** The visual N200, the P200, the P300 over the parietal and the visual cortex, and the slow wave that follows. */
    private static final List<Wave> WAVES = List.of(
            new Wave(-1, 0.2, 0.04, VISUAL),
            new Wave(1, 0.22, 0.04, List.of("Cz")),
            new Wave(0.7, 0.35, 0.07, List.of("Pz")),
            new Wave(0.7, 0.35, 0.07, VISUAL),
            new Wave(-0.7, 0.56, 0.08, List.of("CPz")));

    /** How far a wave spreads over the head, in its radii. */
    private static final double SPREAD = 0.4;
    /** Sizes are the roots of sums of squares. A person's response has about 2.5, and the formula foresees a part. */
    private static final double SIZE = 1.1;
    /** Without sites, every wave is spread evenly and the visual ones are left out, which foresees less. */
    private static final double SIZE_WITHOUT_SITES = 0.5;
    /** The sum of squares that nothing foresees, per channel. */
    private static final double UNFORESEEN = 0.3;
    /** The seconds over which that is smooth. */
    private static final double SMOOTHNESS = 0.04;

    /** One wave per row. Their sum is the expected response. */
    Matrix waves() {
        Matrix waves = Matrix.stack(WAVES.stream().map(this::row).toList());
        double size = Rows.mean(waves).norm() * waves.rows();
        // A montage that catches little of the waves is not scaled up to the full size.
        return waves.times(sites.isEmpty() ? SIZE_WITHOUT_SITES / Math.max(size, 1) : SIZE / Math.max(size, 2));
    }

    /** Time courses, one per row, whose scatter is the covariance of what is unforeseen in any one channel. */
    Matrix courses() {
        Matrix covariance = Matrix.of(
                shape.samples(),
                shape.samples(),
                (i, j) -> envelope(time(i)) * envelope(time(j)) * bell(time(i) - time(j), SMOOTHNESS));
        Eigen eigen = Eigen.of(covariance.times(UNFORESEEN / covariance.trace()));
        return eigen.above(2e-3 * eigen.largest()).scaledVectors(Math::sqrt);
    }

    private Matrix row(Wave wave) {
        Matrix course = Matrix.of(shape.samples(), 1, (i, j) -> bell(time(i) - wave.latency(), wave.width()));
        // A whole bell gets length 1, at any rate.
        double scale = wave.amplitude() / Math.sqrt(Math.sqrt(Math.PI) * wave.width() * shape.rate());
        Matrix pattern = Matrix.of(1, shape.channels(), (i, channel) -> scale * strength(wave, channel));
        return new Matrix(1, shape.size(), course.times(pattern).values());
    }

    private double strength(Wave wave, int channel) {
        if (sites.isEmpty()) {
            return wave.peaks().equals(VISUAL) ? 0 : 1;
        }
        return wave.peaks().stream()
                .mapToDouble(peak -> bell(ErpSites.distance(sites.get(channel), peak), SPREAD))
                .sum();
    }

    private double time(int sample) {
        return start + sample / shape.rate();
    }

    /** Rises after a tenth of a second, peaks near a third, and falls slowly. */
    private static double envelope(double time) {
        return 0.05 + (time > 0 ? bell(Math.log(time / 0.32), 0.55) : 0);
    }

    private static double bell(double distance, double width) {
        return Math.exp(-distance * distance / (2 * width * width));
    }
}
