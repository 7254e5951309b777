package org.bcialign.live;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.Units;
import org.bcialign.core.util.Text;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.xdf.StreamInfo;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** What the channels of a signal stream hold, by the rules for an XDF file: names, units, and codes of triggers. */
final class SignalChannels {
    private final StreamInfo info;
    private final ReadOptions reading;
    private final Units units;
    private final Notices notices;
    private final Recording layout;
    private final int[] eegRows;
    private final int[] triggerRows;
    private final long[] heldCodes;
    private double factor = Double.NaN;
    private Matrix unmeasured;

    /** The units are the person's, so that a source which comes back in another unit is brought to the first. */
    SignalChannels(StreamInfo info, ReadOptions reading, Units units, Notices notices) {
        this.info = info;
        this.reading = reading;
        this.units = units;
        this.notices = notices;
        unmeasured = Matrix.zeros(info.channels(), 0);
        layout = reading.complete(Recording.continuous(info.name(), info.names(), info.rate(), unmeasured, List.of())
                .withSetAside(info.setAside()));
        int named = reading.triggerChannel()
                .map(name -> ChannelNames.find(List.of(name), names())[0])
                .orElse(-1);
        triggerRows = IntStream.range(0, info.channels())
                .filter(row -> named >= 0 ? row == named : info.isTrigger(row))
                .toArray();
        heldCodes = new long[triggerRows.length];
        int[] eeg = IntStream.range(0, info.channels())
                .filter(row -> layout.isEeg(names().get(row)))
                .toArray();
        eegRows = eeg.length > 0 ? eeg : IntStream.range(0, info.channels()).toArray();
        if (ChannelNames.isUnnamed(names())) {
            notices.warn(
                    "It does not name its " + Text.count(info.channels(), "channel") + ". Name them with --channels.");
        }
    }

    /** A recording with these channels and no samples. */
    Recording layout() {
        return layout;
    }

    List<String> names() {
        return layout.channels();
    }

    List<String> eegNames() {
        return IntStream.of(eegRows).mapToObj(names()::get).toList();
    }

    Matrix eegOf(Matrix samples) {
        return samples.selectRows(eegRows);
    }

    /** By the stated units, and then by the size of the first second in which the signal moves. */
    Matrix toMicrovolts(Matrix raw) {
        double[] gains = IntStream.range(0, raw.rows()).mapToDouble(info::gain).toArray();
        Matrix stated = Matrix.of(raw.rows(), raw.columns(), (row, sample) -> gains[row] * raw.get(row, sample));
        if (Double.isNaN(factor)) {
            measure(stated);
        }
        return Double.isNaN(factor) || factor == 1 ? stated : stated.times(factor);
    }

    /** The events in the next samples' trigger channels, given the index of the first. */
    List<Event> triggers(long first, Matrix raw) {
        List<Event> events = new ArrayList<>();
        long mask = reading.triggerMask().orElse(-1L);
        for (int i = 0; i < triggerRows.length; i++) {
            for (int sample = 0; sample < raw.columns(); sample++) {
                double value = raw.get(triggerRows[i], sample);
                long code = Double.isFinite(value) ? Math.round(value) & mask : heldCodes[i];
                if (code != heldCodes[i] && code != 0) {
                    events.add(new Event(Long.toString(code), 0, (first + sample) / info.rate()));
                }
                heldCodes[i] = code;
            }
        }
        return events;
    }

    private void measure(Matrix stated) {
        unmeasured = Matrix.stack(List.of(unmeasured.transpose(), stated.transpose()))
                .transpose();
        if (unmeasured.columns() >= info.rate() / 2) {
            factor = units.factorFor(layout.withSegments(List.of(unmeasured)), notices);
            unmeasured = Matrix.zeros(info.channels(), 0);
        }
    }
}
