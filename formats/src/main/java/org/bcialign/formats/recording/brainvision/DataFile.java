package org.bcialign.formats.recording.brainvision;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** The samples of a BrainVision recording, binary or as text, by sample or by channel. */
record DataFile(Path file, IniFile header, int channels) {
    static final String COMMON = "Common Infos";

    private static final String BINARY = "Binary Infos";
    private static final String ASCII = "ASCII Infos";
    private static final Map<String, SampleType> TYPES = Map.of(
            "INT_16", SampleType.INT16,
            "UINT_16", SampleType.UINT16,
            "INT_32", SampleType.INT32,
            "IEEE_FLOAT_32", SampleType.FLOAT32);

    /** Channels x samples, as stored. */
    Matrix read(Notices notices) throws IOException {
        boolean byChannel = header.choice(COMMON, "DataOrientation", "MULTIPLEXED", "VECTORIZED")
                .equals("VECTORIZED");
        String usual = header.has(ASCII) && !header.has(BINARY) ? "ASCII" : "BINARY";
        Matrix signal =
                header.choice(COMMON, "DataFormat", usual, "ASCII", "BINARY").equals("ASCII")
                        ? text(byChannel)
                        : binary(byChannel, notices);
        if (claimed().orElse(0L) > signal.columns()) {
            notices.warn("The data file is cut short. " + signal.columns() + " of its "
                    + claimed().orElseThrow() + " samples were read.");
        }
        return signal;
    }

    private Optional<Long> claimed() {
        return header.find(COMMON, "DataPoints")
                .map(text -> (long) IniFile.number(text, "DataPoints"))
                .filter(points -> points > 0);
    }

    private Matrix binary(boolean byChannel, Notices notices) throws IOException {
        String name = header.word(BINARY, "BinaryFormat", "INT_16");
        SampleType type =
                Optional.ofNullable(TYPES.get(name)).orElseThrow(() -> FileErrors.damagedHeader("BinaryFormat", name));
        ByteOrder order =
                header.choice(BINARY, "UseBigEndianOrder", "NO", "YES").equals("YES")
                        ? ByteOrder.BIG_ENDIAN
                        : ByteOrder.LITTLE_ENDIAN;
        int start = count(BINARY, "DataOffset");
        long sampleBytes = (long) channels * type.bytes();
        try (BinaryFile in = new BinaryFile(file)) {
            long bytes = in.size() - start;
            if (byChannel
                    && (bytes % sampleBytes != 0
                            || bytes / sampleBytes != claimed().orElse(bytes / sampleBytes))) {
                throw new InputException(
                        file.getFileName()
                                + " has not the size that the header gives, and stores one channel after another. Copy it again.");
            }
            long samples = in.wholeSamples(start, sampleBytes, notices);
            Limits.requireRoom(channels, samples);
            Matrix signal = Matrix.zeros(channels, (int) samples);
            in.forEachRecord(start, sampleBytes, signal.columns(), (record, buffer, first) -> {
                buffer.order(order);
                for (int i = 0; i < channels; i++) {
                    signal.values()[byChannel ? record * channels + i : i * signal.columns() + record] =
                            type.get(buffer, first + i * type.bytes());
                }
            });
            return signal;
        }
    }

    private Matrix text(boolean byChannel) throws IOException {
        Limits.requireBuffer(Files.size(file));
        int skipped = count(ASCII, "SkipColumns");
        Pattern separators =
                Pattern.compile(header.word(ASCII, "DecimalSymbol", ".").equals(",") ? "[\\s;]+" : "[\\s;,]+");
        GrowingSignal values = new GrowingSignal(1);
        int width = byChannel ? -1 : channels;
        try (BufferedReader text = TextFiles.open(file)) {
            Iterator<String> rows = text.lines()
                    .skip(count(ASCII, "SkipLines"))
                    .filter(line -> !line.isBlank())
                    .iterator();
            while (rows.hasNext()) {
                int before = values.samples();
                separators.splitAsStream(rows.next().strip()).skip(skipped).forEach(cell -> values.add(value(cell)));
                width = width < 0 ? values.samples() : width;
                if (values.samples() - before != width) {
                    throw new InputException(
                            "A line of " + file.getFileName() + " has " + Text.count(values.samples() - before, "value")
                                    + " in place of " + width + ". Export it again.");
                }
            }
        }
        if (values.samples() == 0 || (byChannel && values.samples() != (long) width * channels)) {
            throw new InputException(
                    file.getFileName() + " does not hold the header's " + channels + " channels. Export it again.");
        }
        Matrix rows =
                new Matrix(values.samples() / width, width, values.toMatrix().values());
        return byChannel ? rows : rows.transpose();
    }

    private double value(String cell) {
        return cell.equalsIgnoreCase("NaN")
                ? Double.NaN
                : Text.parseNumber(cell.replace(',', '.'))
                        .orElseThrow(() -> new InputException(file.getFileName()
                                + " holds text among its numbers. Check SkipLines and SkipColumns in the header."));
    }

    private int count(String section, String key) {
        return (int) Math.max(0, IniFile.number(header.find(section, key).orElse("0"), key));
    }
}
