package org.bcialign.formats.recording.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.core.signal.Units;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.Triggers;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * The data of an EDF, BDF or GDF file: records of equal duration, each with one channel's samples after another's.
 *
 * @param start the position of the first
 * @param claimed their number; -1 when the recorder never wrote it
 */
record Records(long start, long claimed, double seconds, List<Channel> all) {

    Records {
        if (all.stream().allMatch(Channel::isAnnotations)) {
            throw new InputException("It holds annotations but no signal. Give the recording that they belong to.");
        }
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw FileErrors.damagedHeader("record duration", Text.number(seconds));
        }
    }

    private List<String> names() {
        return ChannelNames.orNumbered(
                signals().stream().map(Channel::label).toList(), signals().size());
    }

    Recording recording(Path file, Matrix signal, List<Event> events) {
        Map<String, String> setAside = new HashMap<>(Units.otherThanVoltage(
                names(), signals().stream().map(Channel::unit).toList()));
        signals().stream().filter(Channel::isTrigger).forEach(channel -> setAside.put(channel.label(), Triggers.TYPE));
        return Recording.continuous(file.toString(), names(), rate(), signal, events)
                .withSetAside(setAside);
    }

    /** The most samples that a channel has in a record. */
    int fastest() {
        return signals().stream().mapToInt(Channel::samples).max().orElseThrow();
    }

    double rate() {
        return fastest() / seconds;
    }

    long bytesEach() {
        return all.stream().mapToLong(Channel::bytes).sum();
    }

    /** How many whole records the file could hold, with a warning if it should hold more. */
    long present(BinaryFile in, Notices notices) {
        long present = (in.size() - start) / bytesEach();
        if (present < 1) {
            throw new InputException("The file ends before its first whole record. Copy it again.");
        }
        if (claimed > present) {
            notices.warn("The file is cut short. The " + present + " whole records of " + claimed + " were read.");
        }
        return present;
    }

    /** Every channel at the fastest one's rate. */
    Matrix read(BinaryFile in, long records, EdfAnnotations annotations, ReadOptions reading, Notices notices)
            throws IOException {
        Predicate<Channel> holdsCodes = channel -> channel.isTrigger()
                || Triggers.isUsualName(channel.label())
                || reading.triggerChannel()
                        .filter(channel.label()::equalsIgnoreCase)
                        .isPresent();
        Limits.requireRoom(signals().size(), records * fastest());
        Matrix signal = Matrix.zeros(signals().size(), (int) records * fastest());
        boolean[] isText = new boolean[all.size()];
        boolean[] isTrigger = new boolean[all.size()];
        for (int i = 0; i < all.size(); i++) {
            isText[i] = all.get(i).isAnnotations();
            isTrigger[i] = holdsCodes.test(all.get(i));
        }
        in.forEachRecord(start, bytesEach(), (int) records, (record, bytes, first) -> {
            int position = first;
            int row = 0;
            for (int i = 0; i < isText.length; i++) {
                Channel channel = all.get(i);
                if (isText[i]) {
                    annotations.add(record, bytes.array(), bytes.arrayOffset() + position, (int) channel.bytes());
                } else {
                    int to = row++ * signal.columns() + record * channel.samples();
                    decode(bytes, position, channel, isTrigger[i], signal.values(), to);
                }
                position += (int) channel.bytes();
            }
        });
        List<Channel> signals = signals();
        for (int row = 0; row < signals.size(); row++) {
            if (holdsCodes.test(signals.get(row))) {
                int from = row * signal.columns();
                signals.get(row)
                        .toCodes(
                                signal.values(),
                                from,
                                from + (int) records * signals.get(row).samples());
            }
        }
        stretchSlowChannels(signal, holdsCodes, notices);
        return signal;
    }

    private List<Channel> signals() {
        return all.stream().filter(channel -> !channel.isAnnotations()).toList();
    }

    private static void decode(ByteBuffer bytes, int from, Channel channel, boolean trigger, double[] values, int to) {
        if (channel.type() == SampleType.INT16 && !trigger) {
            int start = bytes.arrayOffset() + from;
            decodeShorts(bytes.array(), start, channel, values, to);
            return;
        }
        int width = channel.type().bytes();
        for (int i = 0; i < channel.samples(); i++) {
            double digital = channel.type().get(bytes, from + i * width);
            values[to + i] = trigger ? digital : digital * channel.gain() + channel.offset();
        }
    }

    /** The usual case, without a buffer's calls for each sample. All three formats are little-endian. */
    private static void decodeShorts(byte[] bytes, int from, Channel channel, double[] values, int to) {
        double gain = channel.gain();
        double offset = channel.offset();
        for (int i = 0, count = channel.samples(); i < count; i++) {
            values[to + i] = (bytes[from + 2 * i + 1] << 8 | (bytes[from + 2 * i] & 0xFF)) * gain + offset;
        }
    }

    /** A slower channel has filled only the start of its row. */
    private void stretchSlowChannels(Matrix signal, Predicate<Channel> holdsCodes, Notices notices) {
        List<Channel> signals = signals();
        int fastest = fastest();
        List<String> slow = new ArrayList<>();
        for (int row = 0; row < signals.size(); row++) {
            Channel channel = signals.get(row);
            if (channel.samples() < fastest) {
                Matrix own = signal.selectRows(row).sliceColumns(0, signal.columns() / fastest * channel.samples());
                Matrix stretched = holdsCodes.test(channel)
                        ? Matrix.of(
                                1,
                                signal.columns(),
                                (first, i) -> own.get(0, (int) ((long) i * channel.samples() / fastest)))
                        : SignalChain.resampled(own, channel.samples(), fastest);
                System.arraycopy(stretched.values(), 0, signal.values(), row * signal.columns(), signal.columns());
                slow.add(channel.label());
            }
        }
        if (!slow.isEmpty()) {
            notices.warn("Slower channels were resampled to the fastest one's rate: " + Text.list(slow) + ".");
        }
    }
}
