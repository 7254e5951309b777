package org.bcialign.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ArtefactScreen;
import org.bcialign.core.signal.Recording;
import org.bcialign.spi.Matrix;

/**
 * Spoils copies of a continuous recording, between two times in seconds.
 *
 * <p>The size of a fault is in multiples of the channel's own signal: the standard deviation about its mean.
 */
public record Faults(Recording clean, double from, double to) {
    public static Faults from(Recording clean, double seconds) {
        return new Faults(clean, seconds, Double.POSITIVE_INFINITY);
    }

    public Recording lost(int... rows) {
        return changed(rows, (value, size) -> Double.NaN);
    }

    /** As an amplifier at its rail. */
    public Recording stuck(int... rows) {
        return changed(rows, (value, size) -> 3000);
    }

    public Recording noisy(double times, int... rows) {
        Random random = new Random(rows[0]);
        return changed(rows, (value, size) -> value + times * size * random.nextGaussian());
    }

    /** A random walk, whose steps are as large as the signal. */
    public Recording drifting(int row) {
        Random random = new Random(row);
        double[] offset = {0};
        return changed(new int[] {row}, (value, size) -> {
            offset[0] += size * random.nextGaussian();
            return value + offset[0];
        });
    }

    public Recording scaled(double gain, int... rows) {
        return changed(rows, (value, size) -> gain * value);
    }

    /** Each channel with a gain of its own, from a half to double. */
    public Recording withOtherGains() {
        Random random = new Random(1);
        Recording scaled = clean.withSegments(List.of(clean.segments().get(0).times(1)));
        for (int row = 0; row < clean.channels().size(); row++) {
            double gain = Math.pow(2, random.nextDouble(-1, 1));
            change(scaled.segments().get(0), row, (value, size) -> gain * value);
        }
        return scaled;
    }

    public static Recording without(Recording recording, int... rows) {
        int[] kept = IntStream.range(0, recording.channels().size())
                .filter(row -> Arrays.stream(rows).noneMatch(gone -> gone == row))
                .toArray();
        return Recording.continuous(
                recording.name(),
                Arrays.stream(kept).mapToObj(recording.channels()::get).toList(),
                recording.rate(),
                recording.segments().get(0).selectRows(kept),
                recording.events());
    }

    private interface Change {
        double of(double value, double size);
    }

    private Recording changed(int[] rows, Change change) {
        Matrix signal = clean.segments().get(0).times(1);
        Arrays.stream(rows).forEach(row -> change(signal, row, change));
        return clean.withSegments(List.of(signal));
    }

    private void change(Matrix signal, int row, Change change) {
        double size = Math.sqrt(ArtefactScreen.power(signal.selectRows(row)));
        for (int i = (int) (from * clean.rate()); i < Math.min(signal.columns(), to * clean.rate()); i++) {
            signal.values()[row * signal.columns() + i] = change.of(signal.get(row, i), size);
        }
    }
}
