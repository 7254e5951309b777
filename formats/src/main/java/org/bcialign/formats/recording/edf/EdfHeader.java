package org.bcialign.formats.recording.edf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.edf.Channel.Range;

/** The header of an EDF or BDF file. */
record EdfHeader(boolean discontinuous, Records records) {
    static final int BLOCK = 256;

    static EdfHeader read(BinaryFile in) throws IOException {
        String main = in.latin1(0, BLOCK, "header");
        int count = (int) number(main.substring(252, 256), "number of signals");
        Limits.requireRoom(count, 0);
        String table = in.latin1(BLOCK, (long) BLOCK * count, "header");
        SampleType type = main.charAt(0) == 0xFF ? SampleType.INT24 : SampleType.INT16;
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int index = i;
            // The header stores each field for all signals before the next field.
            channels.add(channel(
                    type,
                    (start, width) -> table.substring(
                                    start * count + index * width, start * count + (index + 1) * width)
                            .trim()));
        }
        return new EdfHeader(
                main.startsWith("DF+D", 193),
                new Records(
                        BLOCK * (count + 1L),
                        (long) number(main.substring(236, 244), "number of records"),
                        number(main.substring(244, 252), "record duration"),
                        channels));
    }

    private static Channel channel(SampleType type, BiFunction<Integer, Integer, String> field) {
        String label = TextFiles.redecode(field.apply(0, 16));
        int samples = (int) number(field.apply(216, 8), "samples per record of " + label);
        if (samples < 1) {
            throw FileErrors.damagedHeader("samples per record of " + label, samples);
        }
        Channel unscaled = Channel.unscaled(label, type, samples);
        if (unscaled.isAnnotations()
                || (unscaled.isTrigger()
                        && IntStream.of(104, 112, 120, 128)
                                .anyMatch(start ->
                                        Text.parseNumber(field.apply(start, 8)).isEmpty()))) {
            return unscaled;
        }
        return unscaled.scaled(
                new Range(
                        number(field.apply(104, 8), "physical minimum of " + label),
                        number(field.apply(112, 8), "physical maximum of " + label)),
                new Range(
                        number(field.apply(120, 8), "digital minimum of " + label),
                        number(field.apply(128, 8), "digital maximum of " + label)),
                field.apply(96, 8));
    }

    private static double number(String field, String name) {
        // Some recorders write the decimal comma of their locale.
        return Text.parseNumber(field.trim().replace(',', '.'))
                .orElseThrow(() -> FileErrors.damagedHeader(name, field.trim()));
    }
}
