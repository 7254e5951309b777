package org.bcialign.core.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Matrix;

/**
 * What is wrong with the EEG channels of a recording. Noise is judged by the steps between samples, which ignore drift.
 *
 * @param rank the number of independent channels; -1 if the signal is too short to tell
 * @param gaps the stretches in which a channel that otherwise works is NaN, or in which no channel moves
 * @param clipped for each channel that is clipped or stuck somewhere, the number of those places
 * @param badShare of all samples, those that would get a trial flagged
 */
public record Quality(
        int channels,
        int rank,
        List<String> flat,
        List<String> noisy,
        int gaps,
        Map<String, Integer> clipped,
        double badShare,
        String unit) {
    /** Times the median channel's step. */
    private static final double NOISY = 4;

    private static final double FLAT = 1e-5;
    private static final int STEPS_SAMPLED = 10_000;
    /** Beyond this, the eigenvalues would take longer than reading the file. */
    private static final int MAX_CHANNELS_FOR_RANK = 512;

    /** Of a recording that holds signal. If no channel is EEG, it judges them all. */
    public static Quality of(Recording recording) {
        int[] eeg = rows(
                recording.channels().size(),
                row -> recording.isEeg(recording.channels().get(row)));
        int[] rows = eeg.length > 0 ? eeg : rows(recording.channels().size(), row -> true);
        Tally tally = new Tally(recording, rows);
        recording.segments().forEach(tally::add);
        Matrix steps = tally.steps();
        double[] sizes = IntStream.range(0, rows.length)
                .mapToDouble(i -> size(steps.row(i)))
                .toArray();
        double usual =
                Statistics.median(Arrays.stream(sizes).filter(size -> size > 0).toArray());
        List<String> names =
                Arrays.stream(rows).mapToObj(recording.channels()::get).toList();
        Map<String, Integer> clipped = new LinkedHashMap<>();
        for (int i : rows(rows.length, i -> tally.plateaus[i] > 0)) {
            clipped.put(names.get(i), tally.plateaus[i]);
        }
        return new Quality(
                rows.length,
                rank(tally.values()),
                named(names, i -> !tally.moves[i] || (steps.columns() > 0 && sizes[i] > 0 && sizes[i] < FLAT * usual)),
                named(names, i -> sizes[i] > NOISY * usual),
                tally.gaps,
                clipped,
                (double) tally.bad / Math.max(1, tally.samples),
                Units.likely(recording));
    }

    /** The mean size of the smaller nine tenths, which ignores artefacts but not a channel that seldom moves. */
    private static double size(double[] steps) {
        return Arrays.stream(steps)
                .map(Math::abs)
                .sorted()
                .limit(steps.length * 9L / 10)
                .average()
                .orElse(0);
    }

    /** A direction that holds no more than the rounding of the stored values counts as empty. */
    private static int rank(Matrix values) {
        if (values.columns() < 2 * values.rows() || values.rows() > MAX_CHANNELS_FOR_RANK) {
            return -1;
        }
        Matrix covariance = Spd.covariance(values);
        if (!(covariance.trace() > 0)) {
            return 0;
        }
        double quantum = Statistics.median(IntStream.range(0, values.rows())
                .mapToDouble(row -> quantum(values.row(row)))
                .toArray());
        // Rounding has the variance q * q / 12, and the eigenvalues of white noise reach this far above its variance.
        double scatter = Math.pow(1 + Math.sqrt((double) values.rows() / values.columns()), 2);
        return Math.max(
                1,
                Support.range(covariance)
                        .above(scatter * quantum * quantum / 12)
                        .values()
                        .length);
    }

    /** The least distance between two values. */
    private static double quantum(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(gap -> gap > 0)
                .min()
                .orElse(0);
    }

    private static int[] rows(int count, IntPredicate chosen) {
        return IntStream.range(0, count).filter(chosen).toArray();
    }

    private static List<String> named(List<String> names, IntPredicate chosen) {
        return Arrays.stream(rows(names.size(), chosen)).mapToObj(names::get).toList();
    }

    /** Goes through the samples in blocks, as a live session would. */
    private static final class Tally {
        private static final int BLOCK = 4096;
        /** For a file that does not say. The rate only sets how long a plateau must last. */
        private static final double USUAL_RATE = 250;

        private final int[] rows;
        private final double rate;
        private final long stride;
        private final int[] plateaus;
        private final boolean[] moves;
        private final List<double[]> steps = new ArrayList<>();
        private final List<double[]> values = new ArrayList<>();
        private long samples;
        private long bad;
        private int gaps;

        Tally(Recording recording, int[] rows) {
            this.rows = rows;
            rate = recording.rate() > 0 ? recording.rate() : USUAL_RATE;
            long total =
                    recording.segments().stream().mapToLong(Matrix::columns).sum();
            stride = 1 + total * Math.max(1, rows.length / MAX_CHANNELS_FOR_RANK * 8) / STEPS_SAMPLED;
            plateaus = new int[rows.length];
            moves = new boolean[rows.length];
            for (int i = 0; i < rows.length; i++) {
                int row = rows[i];
                moves[i] = recording.segments().stream().anyMatch(segment -> moves(segment, row));
            }
        }

        void add(Matrix segment) {
            countFaults(segment);
            SampleGuard guard = new SampleGuard(rows.length, rate);
            for (int from = 0; from < segment.columns(); from += BLOCK) {
                int first = from;
                Matrix block = Matrix.of(
                        rows.length,
                        Math.min(BLOCK, segment.columns() - from),
                        (i, sample) -> moves[i] ? segment.get(rows[i], first + sample) : 0);
                guard.mask(block);
                for (int sample = 0; sample < block.columns(); sample++) {
                    int now = sample;
                    boolean good = isWhole(block, now);
                    bad += good ? 0 : 1;
                    if (samples++ % stride == 0 && good && now > 0 && isWhole(block, now - 1)) {
                        values.add(IntStream.range(0, rows.length)
                                .mapToDouble(i -> block.get(i, now))
                                .toArray());
                        steps.add(IntStream.range(0, rows.length)
                                .mapToDouble(i -> block.get(i, now) - block.get(i, now - 1))
                                .toArray());
                    }
                }
            }
        }

        private static boolean isWhole(Matrix block, int sample) {
            for (int row = 0; row < block.rows(); row++) {
                if (Double.isNaN(block.get(row, sample))) {
                    return false;
                }
            }
            return true;
        }

        /** Channels x steps, from the good samples. */
        Matrix steps() {
            return Matrix.of(rows.length, steps.size(), (row, i) -> steps.get(i)[row]);
        }

        /** Channels x samples, at the same places. */
        Matrix values() {
            return Matrix.of(rows.length, values.size(), (row, i) -> values.get(i)[row]);
        }

        private void countFaults(Matrix segment) {
            boolean[] missing = new boolean[segment.columns()];
            boolean[] moving = new boolean[segment.columns()];
            int[] live = rows(rows.length, i -> moves[i]);
            for (int i : live) {
                for (int sample = 0; sample < missing.length; sample++) {
                    double value = segment.get(rows[i], sample);
                    missing[sample] |= !Double.isFinite(value);
                    moving[sample] |= sample == 0 || value != segment.get(rows[i], sample - 1);
                }
            }
            int still = 0;
            for (int sample = 0; sample < missing.length && live.length > 0; sample++) {
                still = moving[sample] ? 0 : still + 1;
                boolean starts = missing[sample] && (sample == 0 || !missing[sample - 1]);
                gaps += starts || still == SampleGuard.stillLimit(rate) ? 1 : 0;
            }
            for (int i : live) {
                plateaus[i] += countPlateaus(segment, rows[i], live.length > 1 ? moving : new boolean[0]);
            }
        }

        /** Where no channel moves, it is a gap and not this channel's fault. */
        private int countPlateaus(Matrix segment, int row, boolean[] moving) {
            Plateaus finder = new Plateaus(rate);
            int count = 0;
            boolean before = false;
            for (int sample = 0; sample < segment.columns(); sample++) {
                boolean on = finder.next(segment.get(row, sample));
                count += on && !before && (moving.length == 0 || moving[sample]) ? 1 : 0;
                before = on;
            }
            return count;
        }

        private static boolean moves(Matrix segment, int row) {
            return IntStream.range(1, segment.columns())
                    .anyMatch(i -> Math.abs(segment.get(row, i) - segment.get(row, i - 1)) > 0);
        }
    }
}
