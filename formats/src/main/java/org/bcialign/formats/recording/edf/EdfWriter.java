package org.bcialign.formats.recording.edf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Outputs;
import org.bcialign.spi.Matrix;

/** Writes a continuous recording as EDF+, in records of one second. The rate must be a whole number. */
public record EdfWriter(Recording recording, String patient) implements Outputs.Content {
    private static final int DIGITAL_MAX = 32767;

    @Override
    public void writeTo(OutputStream out) throws IOException {
        Matrix signal = recording.segments().get(0);
        int rate = (int) recording.rate();
        int records = signal.columns() / rate;
        long range = (long) Math.ceil(
                        Arrays.stream(signal.values()).map(Math::abs).max().orElse(0))
                + 1;
        List<byte[]> annotations = annotations(records);
        int annotationSamples =
                annotations.stream().mapToInt(bytes -> bytes.length).max().orElse(0) / 2 + 1;
        out.write(header(records, range, annotationSamples).getBytes(StandardCharsets.US_ASCII));
        for (int record = 0; record < records; record++) {
            ByteBuffer bytes = ByteBuffer.allocate(2 * (signal.rows() * rate + annotationSamples))
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int channel = 0; channel < signal.rows(); channel++) {
                for (int i = record * rate; i < (record + 1) * rate; i++) {
                    bytes.putShort((short) Math.round(signal.get(channel, i) / range * DIGITAL_MAX));
                }
            }
            out.write(bytes.put(annotations.get(record)).array());
        }
    }

    private List<byte[]> annotations(int records) {
        Map<Integer, String> bySecond = recording.events().stream()
                .collect(Collectors.groupingBy(
                        event -> (int) event.onset(),
                        Collectors.mapping(event -> annotation(event.onset(), event.code()), Collectors.joining())));
        return IntStream.range(0, records)
                .mapToObj(record ->
                        (annotation(record, "") + bySecond.getOrDefault(record, "")).getBytes(StandardCharsets.UTF_8))
                .toList();
    }

    private static String annotation(double onset, String text) {
        return "+" + Text.number(onset) + "\u0014" + text + "\u0014\0";
    }

    private String header(int records, long range, int annotationSamples) {
        int count = recording.channels().size() + 1;
        return field("0", 8) + field("X X X " + patient, 80) + field("Startdate X X X X", 80) + "01.01.8500.00.00"
                + field(EdfHeader.BLOCK * (count + 1), 8) + field("EDF+C", 44) + field(records, 8) + field(1, 8)
                + field(count, 4)
                + recording.channels().stream().map(name -> field(name, 16)).collect(Collectors.joining())
                + field("EDF Annotations", 16)
                + fields("", "", 80) + fields("uV", "", 8) + fields(-range, -1, 8) + fields(range, 1, 8)
                + fields(-DIGITAL_MAX, -DIGITAL_MAX - 1, 8) + fields(DIGITAL_MAX, DIGITAL_MAX, 8)
                + fields("", "", 80) + fields((int) recording.rate(), annotationSamples, 8) + fields("", "", 32);
    }

    private String fields(Object perChannel, Object forAnnotations, int width) {
        return field(perChannel, width).repeat(recording.channels().size()) + field(forAnnotations, width);
    }

    private static String field(Object value, int width) {
        return (value + " ".repeat(width)).substring(0, width);
    }
}
