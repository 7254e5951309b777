package org.bcialign.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.spi.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each limit that the manual states. */
class LimitsTest {
    @TempDir
    Path folder;

    @Test
    void channels() throws IOException {
        assertThat(Read.of(table(Limits.CHANNELS)).recording().channels()).hasSize(4096);
        assertRefused(table(Limits.CHANNELS + 1), "4097 channels, and from 1 to 4096");
    }

    /** The data file is sparse, and takes no room on the disk. */
    @Test
    void length() throws IOException {
        Path header = Fixtures.brainVision(folder.resolve("a.vhdr"), "INT_16", false);
        try (RandomAccessFile data =
                new RandomAccessFile(folder.resolve("a.eeg").toFile(), "rw")) {
            data.setLength((Limits.VALUES + 4) * Short.BYTES);
        }
        assertRefused(header, "4 x 500000001 values, and at most 2000000000");
    }

    @Test
    void rate() throws IOException {
        Path header = Fixtures.brainVision(folder.resolve("a.vhdr"), "INT_16", false);
        Files.writeString(header, Files.readString(header).replace("=4000", "=0.5"));
        assertRefused(header, "sampling rate");
    }

    @Test
    void sizeOfAHeaderAndOfAStudy() throws IOException {
        Path header = Fixtures.brainVision(folder.resolve("a.vhdr"), "INT_16", false);
        assertRefused(Files.writeString(header, Files.readString(header) + " ".repeat(Limits.HEADER_BYTES)), "16 MB");
        Path study = Files.writeString(folder.resolve("study.yaml"), "#".repeat(Limits.SETTINGS_BYTES + 1));
        assertThatThrownBy(() -> StudyFile.read(study)).hasMessageContaining("1 MB");
    }

    @Test
    void nestingAndAliasesInAStudy() throws IOException {
        Path study = Files.writeString(folder.resolve("study.yaml"), "files: " + "[".repeat(100_000));
        assertThatThrownBy(() -> StudyFile.read(study)).hasMessageContaining("nest more than 32 deep");
        Files.writeString(study, "select: &a [x, x]\nfiles: [*a, *a]");
        assertThatThrownBy(() -> StudyFile.read(study)).hasMessageContaining("aliases");
    }

    @Test
    void decompressedSize() throws IOException {
        int samples = 4_000_000;
        int bytes = 64 * samples * Double.BYTES;
        ByteBuffer variable = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
        // A matrix of doubles called X: its tag, class, shape and name, then the tag of its values.
        IntStream.of(14, 56 + bytes, 6, 8, 6, 0, 5, 8, 64, samples, 1, 1, 'X', 0, 9, bytes)
                .forEach(variable::putInt);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(variable.array());
            out.write(new byte[4096]);
        }
        // It is refused by the size that it states, so the rest need not be there.
        ByteBuffer file = ByteBuffer.allocate(136 + (2 << 20)).order(ByteOrder.LITTLE_ENDIAN);
        file.put(String.format("%-124s\0\1IM", "MATLAB 5.0 MAT-file").getBytes(StandardCharsets.US_ASCII));
        file.putInt(15).putInt(2 << 20).put(packed.toByteArray());
        Path mat = Files.write(folder.resolve("large.mat"), file.array());
        assertThatThrownBy(() -> Read.of(mat, "mat: {signal: X}"))
                .isInstanceOf(InputException.class)
                .hasMessageFindingMatch("more than 2 GB|too much for the \\d+ MB of memory");
    }

    private Path table(int channels) throws IOException {
        String header = IntStream.range(0, channels).mapToObj(i -> "E" + i).collect(Collectors.joining(","));
        return Files.writeString(folder.resolve("wide.csv"), header + ("\n7" + ",7".repeat(channels - 1)).repeat(3));
    }

    private static void assertRefused(Path file, String cause) {
        assertThatThrownBy(() -> Read.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
