package org.bcialign.formats.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * A recording as a host plays it: one signal of whole blocks, with marks at samples.
 *
 * @param marks in order of time
 */
public record Playback(List<String> channels, double rate, Matrix signal, int block, List<Mark> marks) {
    private static final int USUAL_BLOCK = 16;
    private static final int LEAST_BLOCK = 4;

    /** An event at a sample. The stimulus is the row or column that flashed, or 0. */
    public record Mark(int sample, HostStimulation meaning, int stimulus) {}

    /**
     * Lays cut trials end to end, and repeats the last sample to fill the last block.
     *
     * @param block samples per block; empty to choose a size that needs no filling, if there is one
     * @param meanings by normalised event code, for the codes that do not explain themselves
     */
    public static Playback of(
            Recording recording, Optional<Integer> block, Map<String, HostStimulation> meanings, Notices notices) {
        if (recording.layout() == Recording.Layout.COVARIANCES || recording.samples() == 0) {
            throw new InputException("It holds no signal to play. Convert it to .mat instead.");
        }
        if (!(recording.rate() > 0)) {
            throw new InputException("The sampling rate is unknown. Give --study with a study file that has rate:.");
        }
        int[] starts = new int[recording.segments().size() + 1];
        for (int i = 1; i < starts.length; i++) {
            starts[i] = starts[i - 1] + recording.segments().get(i - 1).columns();
        }
        int samples = starts[starts.length - 1];
        int size = block.orElseGet(() -> IntStream.iterate(USUAL_BLOCK, n -> n >= LEAST_BLOCK, n -> n - 1)
                .filter(n -> samples % n == 0)
                .findFirst()
                .orElse(USUAL_BLOCK));
        if (size < 1 || size > samples) {
            throw new InputException("--block must be from 1 to its " + samples + " samples, but is " + size + ".");
        }
        int filling = Math.floorMod(-samples, size);
        if (starts.length > 2) {
            notices.warn("The " + recording.segments().size() + " trials were laid end to end.");
        }
        if (filling > 0) {
            notices.warn("The last sample was repeated " + Text.count(filling, "time") + " to fill the last block.");
        }
        return new Playback(
                recording.channels(),
                recording.rate(),
                joined(recording, starts, filling),
                size,
                marks(recording, starts, meanings, notices));
    }

    private static Matrix joined(Recording recording, int[] starts, int filling) {
        int samples = starts[starts.length - 1];
        if (starts.length == 2 && filling == 0) {
            return recording.segments().get(0);
        }
        Limits.requireRoom(recording.channels().size(), (long) samples + filling);
        Matrix signal = Matrix.zeros(recording.channels().size(), samples + filling);
        for (int row = 0; row < signal.rows(); row++) {
            int offset = row * signal.columns();
            for (int i = 0; i + 1 < starts.length; i++) {
                double[] part = recording.segments().get(i).row(row);
                System.arraycopy(part, 0, signal.values(), offset + starts[i], part.length);
            }
            Arrays.fill(signal.values(), offset + samples, offset + signal.columns(), signal.get(row, samples - 1));
        }
        return signal;
    }

    private static List<Mark> marks(
            Recording recording, int[] starts, Map<String, HostStimulation> meanings, Notices notices) {
        List<Mark> marks = new ArrayList<>();
        Set<String> unknown = new TreeSet<>();
        int outside = 0;
        for (Event event : recording.events()) {
            String code = Event.knownAs(event.code(), meanings.keySet());
            Optional<HostStimulation> meaning =
                    Optional.ofNullable(meanings.get(code)).or(() -> HostStimulation.of(event));
            double sample = starts[event.segment()] + Math.rint(event.onset() * recording.rate());
            if (meaning.isEmpty()) {
                unknown.add(code.isEmpty() ? "(unlabelled)" : code);
            } else if (sample >= 0 && sample < starts[starts.length - 1]) {
                marks.add(new Mark((int) sample, meaning.get(), event.stimulus()));
            } else {
                outside++;
            }
        }
        if (!unknown.isEmpty()) {
            notices.warn("The host has no code for the events " + Text.list(unknown)
                    + ", so they were left out. To keep one, give --map CODE=MEANING.");
        }
        if (outside > 0) {
            notices.warn(Text.count(outside, "event") + " lay outside the signal and had to be left out.");
        }
        marks.sort(Comparator.comparingInt(Mark::sample));
        return marks;
    }
}
