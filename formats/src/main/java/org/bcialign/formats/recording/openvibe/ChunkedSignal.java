package org.bcialign.formats.recording.openvibe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.recording.Gaps;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** An OpenViBE signal stream. Chunks that follow on are one signal; chunks that mostly do not are epochs. */
public final class ChunkedSignal {
    private final List<String> channels;
    private final double rate;
    private final GrowingSignal signal;
    /** The chunks that do not start where the one before them ended, and the first. */
    private final List<Stretch> stretches = new ArrayList<>();

    private int chunks;
    private double expected = Double.NaN;

    private record Stretch(double date, int firstSample) {}

    public ChunkedSignal(List<String> channels, double rate) {
        this.channels = channels;
        this.rate = rate;
        signal = new GrowingSignal(channels.size());
    }

    public int channels() {
        return channels.size();
    }

    public void startChunk(double date) {
        if (!(Math.abs(date - expected) * rate < 1.5)) {
            Limits.requireEvents(stretches.size());
            stretches.add(new Stretch(date, signal.samples()));
        }
        expected = date;
        chunks++;
    }

    public void add(double[] sample) {
        signal.add(sample);
        expected += 1 / rate;
    }

    /** The stimulations carry OpenViBE's own dates. */
    public Recording recording(String name, List<Event> stimulations, Notices notices) {
        if (signal.samples() == 0) {
            throw new InputException("Its signal has no samples. Record it again.");
        }
        List<Event> events = Stimulations.withFlashedLabels(stimulations);
        Matrix whole = signal.toMatrix();
        int length = whole.columns() / chunks;
        if (chunks > 1 && stretches.size() > (chunks + 1) / 2 && length > 1 && length * chunks == whole.columns()) {
            return epochs(name, whole, length, events);
        }
        Gaps gaps = new Gaps(stretches.get(0).date());
        stretches.stream().skip(1).forEach(next -> gaps.add(next.date(), next.firstSample(), rate));
        gaps.mark(whole, notices);
        return Recording.continuous(name, channels, rate, whole, gaps.joined(events));
    }

    /** Each epoch gets the stimulations dated at its start, or else counts as a trial of unknown class. */
    private Recording epochs(String name, Matrix whole, int length, List<Event> stimulations) {
        NavigableMap<Integer, Stretch> bySample = new TreeMap<>();
        stretches.forEach(stretch -> bySample.put(stretch.firstSample(), stretch));
        NavigableMap<Double, List<Event>> byDate = new TreeMap<>();
        stimulations.forEach(event ->
                byDate.computeIfAbsent(event.onset(), date -> new ArrayList<>()).add(event));
        List<Event> events = new ArrayList<>();
        for (int epoch = 0; epoch < chunks; epoch++) {
            Stretch stretch = bySample.floorEntry(epoch * length).getValue();
            double date = stretch.date() + (epoch * length - stretch.firstSample()) / rate;
            Map.Entry<Double, List<Event>> near = byDate.ceilingEntry(date - 1 / rate);
            boolean marked = near != null && near.getKey() <= date + 1 / rate;
            for (Event event : marked ? near.getValue() : List.of(new Event("", 0, 0))) {
                Limits.requireEvents(events.size());
                events.add(new Event(event.code(), epoch, 0, event.stimulus()));
            }
        }
        List<Matrix> trials = IntStream.range(0, chunks)
                .mapToObj(epoch -> whole.sliceColumns(epoch * length, (epoch + 1) * length))
                .toList();
        return new Recording(name, channels, rate, Recording.Layout.TRIALS, trials, events);
    }
}
