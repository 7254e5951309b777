package org.bcialign.formats.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.bcialign.core.signal.Units;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.spi.InputException;

/**
 * The header of an EDF or BDF file.
 *
 * @param sampleBytes 2 for EDF, 3 for BDF
 * @param claimedRecords -1 when the recorder never wrote the number
 */
record EdfHeader(
        int sampleBytes, boolean discontinuous, long claimedRecords, double recordSeconds, List<Signal> signals) {
    static final int BLOCK = 256;

    /** Microvolts = digital value x gain + offset. */
    record Signal(String label, double gain, double offset, int samples) {
        boolean isAnnotations() {
            return label.endsWith("DF Annotations");
        }

        boolean isTrigger() {
            return label.equalsIgnoreCase("Status") || label.equalsIgnoreCase("Trigger");
        }
    }

    static EdfHeader read(InputStream in) throws IOException {
        String main = block(in, BLOCK);
        int count = (int) number(main.substring(252, 256), "number of signals");
        Limits.requireRoom(count, 0);
        String table = block(in, BLOCK * count);
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int index = i;
            signals.add(signal((start, width) -> table.substring(
                            start * count + index * width, start * count + (index + 1) * width)
                    .trim()));
        }
        return new EdfHeader(
                main.charAt(0) == 0xFF ? 3 : 2,
                main.startsWith("DF+D", 193),
                (long) number(main.substring(236, 244), "number of records"),
                number(main.substring(244, 252), "record duration"),
                signals);
    }

    long recordBytes() {
        return signals.stream().mapToLong(Signal::samples).sum() * sampleBytes;
    }

    /** The header stores each field for all signals before the next field. */
    private static Signal signal(BiFunction<Integer, Integer, String> field) {
        String label = TextFiles.decode(field.apply(0, 16).getBytes(StandardCharsets.ISO_8859_1));
        int samples = (int) number(field.apply(216, 8), "samples per record of " + label);
        if (samples < 1) {
            throw FileErrors.damagedHeader("samples per record of " + label, Integer.toString(samples));
        }
        Signal unscaled = new Signal(label, 1, 0, samples);
        if (unscaled.isAnnotations() || unscaled.isTrigger()) {
            return unscaled;
        }
        double physicalMin = number(field.apply(104, 8), "physical minimum of " + label);
        double physicalMax = number(field.apply(112, 8), "physical maximum of " + label);
        double digitalMin = number(field.apply(120, 8), "digital minimum of " + label);
        double digitalMax = number(field.apply(128, 8), "digital maximum of " + label);
        double gain = digitalMax == digitalMin ? 1 : (physicalMax - physicalMin) / (digitalMax - digitalMin);
        double unit = Units.microvoltsPer(field.apply(96, 8));
        return new Signal(label, gain * unit, (physicalMin - gain * digitalMin) * unit, samples);
    }

    private static String block(InputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new InputException("The file ends inside its header. Copy it again.");
        }
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static double number(String field, String name) {
        // Some recorders write the decimal comma of their locale.
        return Text.parseNumber(field.trim().replace(',', '.'))
                .orElseThrow(() -> FileErrors.damagedHeader(name, field.trim()));
    }
}
