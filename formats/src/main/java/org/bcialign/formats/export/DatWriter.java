package org.bcialign.formats.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.bcialign.core.util.Text;
import org.bcialign.formats.export.Playback.Mark;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.bci2000.Parameters;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Writes a BCI2000 file of format 1.1, in float32 microvolts, with the states of P3Speller and CursorTask. */
public record DatWriter(Playback playback, Notices notices) implements Outputs.Content {
    /** The name, bits, first value, byte and bit of each. BCI2000 allows no unused bit between them. */
    private static final List<String> STATES = List.of(
            "SourceTime 16 0 0 0",
            "StimulusTime 16 0 2 0",
            "Event 32 0 4 0",
            "StimulusCode 16 0 8 0",
            "TargetCode 8 0 10 0",
            "Running 1 1 11 0",
            "Recording 1 1 11 1",
            "StimulusType 1 0 11 2",
            "StimulusBegin 1 0 11 3",
            "Feedback 1 0 11 4",
            "PhaseInSequence 2 0 11 5");

    private static final int STATE_BYTES = 12;
    private static final int RUNNING_AND_RECORDING = 3;
    private static final double CUE_SECONDS = 4;

    @Override
    public void writeTo(OutputStream out) throws IOException {
        Matrix signal = playback.signal();
        int block = playback.block();
        int[] flashes = held(HostStimulation::isFlash, mark -> Math.max(1, mark.stimulus()), block);
        int[] targets =
                held(HostStimulation::isFlash, mark -> mark.meaning().equals(HostStimulation.TARGET) ? 1 : 0, block);
        int[] cues =
                held(meaning -> meaning.targetCode() > 0, mark -> mark.meaning().targetCode(), (int)
                        (CUE_SECONDS * playback.rate()));
        int[] phases = held(HostStimulation.SEQUENCE::equals, mark -> 2, signal.columns());
        Predicate<HostStimulation> other =
                meaning -> !meaning.isFlash() && meaning.targetCode() == 0 && !meaning.equals(HostStimulation.SEQUENCE);
        int[] events = held(other, mark -> (int) mark.meaning().stimulation(), block);
        long samples = playback.marks().stream()
                .filter(mark -> other.test(mark.meaning()))
                .map(Mark::sample)
                .distinct()
                .count();
        long hidden = playback.marks().stream()
                        .filter(mark -> other.test(mark.meaning()))
                        .count()
                - samples;
        if (hidden > 0) {
            notices.warn("The state Event holds one code at a time, so " + Text.count(hidden, "event")
                    + " had to be left out.");
        }
        out.write(header().getBytes(StandardCharsets.US_ASCII));
        ByteBuffer bytes =
                ByteBuffer.allocate(signal.rows() * Float.BYTES + STATE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < signal.columns(); i++) {
            bytes.clear();
            for (int channel = 0; channel < signal.rows(); channel++) {
                bytes.putFloat((float) signal.get(channel, i));
            }
            short millis = (short) Math.round((i - i % block) * 1000.0 / playback.rate());
            bytes.putShort(millis)
                    .putShort(millis)
                    .putInt(events[i])
                    .putShort((short) flashes[i])
                    .put((byte) cues[i]);
            bytes.put((byte) (RUNNING_AND_RECORDING
                    | targets[i] << 2
                    | Integer.signum(flashes[i]) << 3
                    | Integer.signum(cues[i]) << 4
                    | phases[i] << 5));
            out.write(bytes.array());
        }
    }

    /**
     * A state's value at each sample. It falls to 0 a block before the next mark, or halfway there if that is near, so
     * that a filter which looks once a block sees both.
     */
    private int[] held(Predicate<HostStimulation> chosen, ToIntFunction<Mark> value, int longest) {
        List<Mark> marks = playback.marks().stream()
                .filter(mark -> chosen.test(mark.meaning()))
                .toList();
        int[] values = new int[playback.signal().columns()];
        for (int i = 0; i < marks.size(); i++) {
            int start = marks.get(i).sample();
            int room = (i + 1 < marks.size() ? marks.get(i + 1).sample() : values.length) - start;
            int length = Math.min(Math.max(1, longest), Math.max(room - playback.block(), (room + 1) / 2));
            Arrays.fill(values, start, start + length, value.applyAsInt(marks.get(i)));
        }
        return values;
    }

    private String header() {
        int channels = playback.channels().size();
        String source = "Source:Signal%20Properties ";
        String body = String.join(
                "\r\n",
                "[ State Vector Definition ] ",
                String.join("\r\n", STATES),
                "[ Parameter Definition ] ",
                source + "int SourceCh= " + channels + " % % % // number of channels",
                source + "int SampleBlockSize= " + playback.block() + " % % % // samples per block",
                source + "float SamplingRate= " + Text.number(playback.rate()) + "Hz % % % // sampling rate",
                source + "list ChannelNames= " + channels + " "
                        + playback.channels().stream().map(Parameters::encode).collect(Collectors.joining(" "))
                        + " % % % // channel names",
                source + "list SourceChOffset= " + channels + " 0".repeat(channels) + " % % % // offsets",
                source + "list SourceChGain= " + channels + " 1".repeat(channels) + " % % % // microvolts per unit",
                "",
                "");
        String first = "BCI2000V= 1.1 HeaderLen= %8d SourceCh= %d StatevectorLen= %d DataFormat= float32\r\n";
        int length = String.format(Locale.ROOT, first, 0, channels, STATE_BYTES).length() + body.length();
        return String.format(Locale.ROOT, first, length, channels, STATE_BYTES) + body;
    }
}
