package org.bcialign.formats.matfile;

import static org.assertj.core.api.Assertions.assertThat;

import com.jmatio.io.MatFileReader;
import com.jmatio.types.MLArray;
import com.jmatio.types.MLCell;
import com.jmatio.types.MLChar;
import com.jmatio.types.MLNumericArray;
import com.jmatio.types.MLStructure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.formats.io.Outputs;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JMatIO writes our MAT-files, and our own reader reads them, because it reads what JMatIO cannot. */
class JMatIoTest {
    @TempDir
    Path folder;

    @Test
    void bothReadersAgreeOnEverySharedFileAndOnlyOursReadsThemAll() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(Shared.path("").toRealPath())) {
            files = all.filter(file -> file.toString().endsWith(".mat"))
                    .sorted()
                    .toList();
        }
        List<String> oursAlone = new ArrayList<>();
        for (Path file : files) {
            try (MatFile ours = new MatFile(file, Notices.IGNORE)) {
                assertThat(ours.root().fields()).as("%s", file).isNotEmpty();
                Map<String, MLArray> theirs;
                try {
                    theirs = new MatFileReader(file.toFile()).getContent();
                } catch (IOException | RuntimeException e) {
                    oursAlone.add(file.getFileName().toString());
                    continue;
                }
                ours.root().members().forEach(variable -> assertSame(variable, theirs.get(variable.path())));
            }
        }

        assertThat(oursAlone)
                .contains("testdouble_4.2c_SOL2.mat", "eximia_raw_v73.mat", "string.mat")
                .hasSizeLessThan(files.size() / 4);
    }

    @Test
    void octaveReadsAccentedTextWholeAtAnyDepth() {
        Outputs.writeOne(
                folder.resolve("text.mat"),
                new MatWriter()
                        .add("short", "é")
                        .add("x", Matrix.ofRows(new double[] {1, 2}, new double[] {3, 4}))
                        .add(
                                "s",
                                new MatWriter()
                                        .add("names", List.of("café 脑", "", "Cz"))
                                        .add("b", new byte[] {7})));
        String script = """
                load text.mat
                assert(double(short), [195 169]); assert(x, [1 2; 3 4]); assert(s.b, uint8(7));
                assert(double(s.names{1}), [99 97 102 195 169 32 232 132 145]);
                assert(isempty(s.names{2})); disp(s.names{3})
                """;
        assertThat(Program.run(folder, "octave-cli", "--norc", "--eval", script)
                        .succeeded()
                        .out())
                .isEqualTo("Cz\n");
    }

    private static void assertSame(MatNode ours, MLArray theirs) {
        if (ours.size() == 0) {
            assertThat(theirs.getSize()).as(ours.path()).isZero();
        } else if (ours.isNumeric()) {
            MatArray array = ours.numbers();
            assertThat(theirs.getDimensions()).as(ours.path()).isEqualTo(array.shape());
            MLNumericArray<?> numbers = (MLNumericArray<?>) theirs;
            assertThat(array.values())
                    .as(ours.path())
                    .isEqualTo(IntStream.range(0, ours.size())
                            .mapToDouble(i -> number(numbers, i))
                            .toArray());
        } else if (ours.isText()) {
            assertThat(ours.texts().get(0).strip()).as(ours.path()).isEqualTo(((MLChar) theirs).getString(0));
        } else if (ours.isCell()) {
            IntStream.range(0, ours.size()).forEach(i -> assertSame(ours.item(i), ((MLCell) theirs).get(i)));
        } else {
            for (String field : ours.fields()) {
                IntStream.range(0, ours.size())
                        .forEach(i -> assertSame(
                                ours.item(i).find(field).orElseThrow(), ((MLStructure) theirs).getField(field, i)));
            }
        }
    }

    /** JMatIO hands unsigned numbers over as Java's signed ones. */
    private static double number(MLNumericArray<?> numbers, int index) {
        Number value = numbers.get(index);
        return switch (numbers.getType()) {
            case MLArray.mxUINT8_CLASS -> Byte.toUnsignedInt(value.byteValue());
            case MLArray.mxUINT16_CLASS -> Short.toUnsignedInt(value.shortValue());
            case MLArray.mxUINT32_CLASS -> Integer.toUnsignedLong(value.intValue());
            default -> value.doubleValue();
        };
    }
}
