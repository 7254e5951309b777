package org.bcialign.formats.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Reading;
import org.bcialign.formats.RecordingFormat;
import org.bcialign.formats.Triggers;
import org.bcialign.formats.edf.EdfHeader.Signal;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** EDF, EDF+, BDF and BDF+. Events come from the annotations, and from a channel called Status or Trigger. */
public final class EdfFormat implements RecordingFormat {
    /** BioSemi keeps the amplifier's own state in the bits above these. */
    private static final int TRIGGER_BITS = 0xFFFF;

    @Override
    public String name() {
        return "EDF/BDF";
    }

    @Override
    public boolean recognises(String head, Path file) {
        return head.startsWith("0       ") || head.startsWith("ÿBIOSEMI");
    }

    @Override
    public Recording read(Path file, Reading reading, Notices notices) throws IOException {
        try (InputStream in = new java.io.BufferedInputStream(Files.newInputStream(file))) {
            EdfHeader header = EdfHeader.read(in);
            List<Signal> channels = header.signals().stream()
                    .filter(signal -> !signal.isAnnotations())
                    .toList();
            if (channels.isEmpty()) {
                throw new InputException("It holds annotations but no signal. Give the recording that they belong to.");
            }
            if (header.recordSeconds() <= 0) {
                throw FileErrors.damagedHeader("record duration", Text.number(header.recordSeconds()));
            }
            int fastest = channels.stream().mapToInt(Signal::samples).max().orElseThrow();
            long records = wholeRecords(header, Files.size(file), notices);
            Limits.requireRoom(channels.size(), records * fastest);
            Matrix signal = Matrix.zeros(channels.size(), (int) records * fastest);
            EdfAnnotations annotations = readRecords(in, header, (int) records, signal);
            double rate = fastest / header.recordSeconds();
            stretchSlowChannels(channels, signal, fastest, notices);
            int[] afterGaps = header.discontinuous()
                    ? annotations.recordsAfterGaps((int) records, header.recordSeconds(), rate)
                    : new int[0];
            List<Event> events = new ArrayList<>(annotations.events(afterGaps, header.recordSeconds()));
            for (int row = 0; row < channels.size(); row++) {
                if (channels.get(row).isTrigger()) {
                    events.addAll(Triggers.events(signal.row(row), rate));
                }
            }
            events.sort(Comparator.comparingDouble(Event::onset));
            markGaps(signal, afterGaps, fastest, notices);
            return new Recording(
                    file.toString(),
                    channels.stream().map(Signal::label).toList(),
                    rate,
                    Recording.Layout.CONTINUOUS,
                    List.of(signal),
                    events);
        }
    }

    private static long wholeRecords(EdfHeader header, long fileBytes, Notices notices) {
        long present = (fileBytes - EdfHeader.BLOCK * (header.signals().size() + 1L)) / header.recordBytes();
        if (present < 1) {
            throw new InputException("The file ends before its first whole record. Copy it again.");
        }
        if (header.claimedRecords() > present) {
            notices.warn("The file is cut short. The " + present + " whole records of " + header.claimedRecords()
                    + " were read.");
        } else if (header.claimedRecords() > 0 && header.claimedRecords() < present) {
            notices.warn("The header counts " + header.claimedRecords() + " records, but the file holds " + present
                    + ". All were read.");
        }
        return present;
    }

    /** A slower channel fills only the start of its row. */
    private static EdfAnnotations readRecords(InputStream in, EdfHeader header, int records, Matrix signal)
            throws IOException {
        EdfAnnotations annotations = new EdfAnnotations();
        Limits.requireMemory(header.recordBytes());
        byte[] bytes = new byte[Math.toIntExact(header.recordBytes())];
        for (int record = 0; record < records; record++) {
            if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
                throw new IOException("it shrank while it was read");
            }
            int position = 0;
            int row = 0;
            for (Signal channel : header.signals()) {
                if (channel.isAnnotations()) {
                    annotations.add(record, bytes, position, channel.samples() * header.sampleBytes());
                } else {
                    decode(
                            bytes,
                            position,
                            header.sampleBytes(),
                            channel,
                            signal.values(),
                            row++ * signal.columns() + record * channel.samples());
                }
                position += channel.samples() * header.sampleBytes();
            }
        }
        return annotations;
    }

    private static void decode(byte[] bytes, int from, int width, Signal channel, double[] values, int to) {
        int mask = channel.isTrigger() ? TRIGGER_BITS : -1;
        for (int i = 0; i < channel.samples(); i++) {
            int at = from + i * width;
            int high = width == 2 ? bytes[at + 1] : (bytes[at + 1] & 0xFF) | (bytes[at + 2] << 8);
            values[to + i] = (((high << 8) | (bytes[at] & 0xFF)) & mask) * channel.gain() + channel.offset();
        }
    }

    private static void stretchSlowChannels(List<Signal> channels, Matrix signal, int fastest, Notices notices) {
        List<String> slow = new ArrayList<>();
        for (int row = 0; row < channels.size(); row++) {
            Signal channel = channels.get(row);
            if (channel.samples() < fastest) {
                Matrix own = signal.selectRows(row).sliceColumns(0, signal.columns() / fastest * channel.samples());
                Matrix stretched = channel.isTrigger()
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

    private static void markGaps(Matrix signal, int[] afterGaps, int samplesPerRecord, Notices notices) {
        for (int record : afterGaps) {
            for (int row = 0; row < signal.rows(); row++) {
                signal.values()[row * signal.columns() + record * samplesPerRecord] = Double.NaN;
            }
        }
        if (afterGaps.length > 0) {
            notices.warn("The recording has " + Text.count(afterGaps.length, "gap")
                    + ". Each is marked by one NaN sample, and a trial across one is flagged.");
        }
    }
}
