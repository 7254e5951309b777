package org.bcialign.formats.matfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bcialign.testing.Matrices.assertClose;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that MATLAB wrote, from version 4 to 7.3. */
class MatFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "big_endian|floats (2 x 2 single), strings (2 x 1 cell)",
                "logical|bool (1 x 2 logical)",
                "single|arr (1 x 3 single)",
                "string|singleQuoteString (1 x 26 char)",
                "string|doubleQuoteString (string)",
                "table|t (table)",
                "test3dmatrix_6.1_SOL2|test3dmatrix (2 x 3 x 4 double)",
                "test3dmatrix_7.4_GLNX86|mat: {trials: test3dmatrix, axes: [channel, sample, trial]}",
                "testcell_7.4_GLNX86|testcell (1 x 4 cell)",
                "testdouble_4.2c_SOL2|testdouble (1 x 9 double)",
                "teststruct_7.4_GLNX86|teststruct (struct with stringfield (1 x 26 char), doublefield (1 x 3 double), complexfield (1 x 3 complex double))"
            })
    void aFileWithoutEegIsDescribedExactly(String name, String description) {
        Path file = sample(name);
        assertThatThrownBy(() -> Recordings.read(file, ReadOptions.DEFAULT, Notices.IGNORE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, description, "mat: {");
    }

    @Test
    void readsEveryVersionAndByteOrder() {
        double[] counted = IntStream.rangeClosed(1, 24).asDoubleStream().toArray();
        assertThat(numbers("test3dmatrix_6.1_SOL2", "test3dmatrix")).isEqualTo(counted);
        assertThat(numbers("test3dmatrix_7.4_GLNX86", "test3dmatrix")).isEqualTo(counted);
        assertClose(
                numbers("testdouble_4.2c_SOL2", "testdouble"),
                IntStream.range(0, 9).mapToDouble(i -> i * Math.PI / 4).toArray(),
                1e-15);
        assertThat(numbers("big_endian", "floats(:,2)")).containsExactly(3, 4);
        assertThat(numbers("single", "arr")).containsExactly(1.1f, 2.2f, 3.3f);
        assertThat(numbers("logical", "bool")).containsExactly(1, 0);
        assertThat(numbers("testcell_7.4_GLNX86", "testcell{4}")).containsExactly(1, 2, 3);
        assertThat(numbers("teststruct_7.4_GLNX86", "teststruct.doublefield")).endsWith(Math.PI);
        assertThat(texts(sample("big_endian"), "strings")).containsExactly("hello", "world");
    }

    @Test
    void anObjectIsNamedOnlyWhenItIsNeeded() {
        assertThat(texts(sample("string"), "singleQuoteString")).containsExactly("this is a character string");
        assertThatThrownBy(() -> numbers("table", "t")).hasMessageContaining("'t' is a table");
        assertThatThrownBy(() -> texts(sample("string"), "doubleQuoteString"))
                .hasMessageContaining("'doubleQuoteString' is a string");
    }

    @Test
    void theDataBesideAStringOrATableIsRead() throws IOException {
        byte[] data = Files.readAllBytes(Shared.path("data/bci-iv-2b/B01/01T.mat"));
        for (String object : List.of("string", "table")) {
            Path file = Files.write(folder.resolve(object + ".mat"), Files.readAllBytes(sample(object)));
            Files.write(file, Arrays.copyOfRange(data, MatVersion5.HEADER, data.length), StandardOpenOption.APPEND);
            List<String> warnings = new ArrayList<>();
            assertThat(Recordings.read(file, ReadOptions.DEFAULT, warnings::add).eventCounts())
                    .isEqualTo(Map.of("1", 60L, "2", 60L));
            assertThat(warnings).isEmpty();
        }
    }

    @Test
    void aFunctionHandleInAStructHarmsNoOtherField() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new MatWriter()
                .add("s", new MatWriter().add("f", new byte[8]).add("x", 7))
                .writeTo(out);
        String flagsOfUint8 = "\0\0\0\6\0\0\0\10\0\0\0\11";
        byte[] bytes = out.toByteArray();
        bytes[out.toString(StandardCharsets.ISO_8859_1).indexOf(flagsOfUint8) + 11] = 16;
        Path file = Files.write(folder.resolve("handle.mat"), bytes);
        assertThat(numbers(file, "s.x")).containsExactly(7);
        assertThatThrownBy(() -> numbers(file, "s.f")).hasMessageContaining("'s.f' is a 8 x 1 function handle");
    }

    @Test
    void aTruncatedFileGivesItsWholeVariables() throws IOException {
        byte[] whole = Files.readAllBytes(Shared.path("data/bci-iv-2b/B01/01T.mat"));
        Path file = Files.write(folder.resolve("cut.mat"), Arrays.copyOf(whole, whole.length - 9));
        List<String> warnings = new ArrayList<>();
        assertThat(MatFile.read(file, warnings::add, MatNode::fields)).containsExactly("data");
        assertThat(warnings).singleElement().asString().contains("cut short");
    }

    @Test
    void aShapeThatClaimsMoreThanTheFileHoldsIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new MatWriter().add("X", Matrix.zeros(2, 300)).add("fs", 100).writeTo(bytes);
        byte[] claim = ByteBuffer.wrap(bytes.toByteArray())
                .putInt(MatVersion5.HEADER + 36, 1_000_000)
                .array();
        Path file = Files.write(folder.resolve("claim.mat"), claim);
        assertThatThrownBy(() -> Recordings.read(file, ReadOptions.DEFAULT, Notices.IGNORE))
                .hasMessageContaining("'X' is damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"# Created by Octave 7.3.0\n# name: X\n", "Octave-1-L\0\1\0\0\0X"})
    void octavesOwnFormatsGetTheirRemedy(String start) throws IOException {
        Path file = Files.writeString(folder.resolve("own.mat"), start);
        assertThatThrownBy(() -> Recordings.read(file, ReadOptions.DEFAULT, Notices.IGNORE))
                .hasMessageContaining("-v7");
    }

    @Test
    void scipyReadsWhatIsWrittenAndTheReverse() {
        Path file = folder.resolve("both.mat");
        Outputs.writeOne(
                file,
                new MatWriter()
                        .add("names", List.of("café 脑", ""))
                        .addStructs(
                                "s",
                                List.of(
                                        new MatWriter()
                                                .add("a", Matrix.ofRows(new double[] {1, 2}, new double[] {3, 4})),
                                        new MatWriter().add("b", new byte[] {-1, 7}))));
        String script = """
                import numpy as np, scipy.io as io
                m = io.loadmat('both.mat', simplify_cells=True)
                assert m['names'][0] == 'caf\\u00e9 \\u8111' and m['s'][0]['a'][0, 1] == 2 and list(m['s'][1]['b']) == [255, 7]
                kinds = 'i1 u1 i2 u2 i4 u4 i8 u8'.split()
                ends = {k: np.array([np.iinfo(k).min, np.iinfo(k).max], k) for k in kinds}
                io.savemat('back.mat', dict(ends, name=m['names'][0], rows=['\\u00e9a', 'b']), do_compression=True)
                io.savemat('four.mat', {'x': np.array([[1, -2], [3, 4]], 'i2'), 'name': 'Cz'}, format='4')
                """;
        Program.run(folder, Program.PYTHON, "-c", script).succeeded();
        Path back = folder.resolve("back.mat");
        for (int bytes : new int[] {1, 2, 4, 8}) {
            double half = Math.pow(2, 8 * bytes - 1);
            assertThat(numbers(back, "i" + bytes)).containsExactly(-half, half - 1);
            assertThat(numbers(back, "u" + bytes)).containsExactly(0, 2 * half - 1);
        }
        assertThat(texts(back, "name")).containsExactly("café 脑");
        assertThat(texts(back, "rows")).containsExactly("éa", "b");
        assertThat(numbers(folder.resolve("four.mat"), "x(1,:)")).containsExactly(1, -2);
        assertThat(texts(folder.resolve("four.mat"), "name")).containsExactly("Cz");
    }

    @Test
    void readsVersion73InManyChunksAndEveryType() {
        String script = """
                import h5py, numpy as np
                with h5py.File('hdf.mat', 'w', userblock_size=512) as f:
                    def put(name, values, kind, **options):
                        f.create_dataset(name, data=values, **options).attrs['MATLAB_class'] = np.bytes_(kind)
                        return f[name]
                    counted = np.arange(360000).reshape(40, 3000, 3)
                    put('X', counted.astype('f4'), 'single', chunks=(3, 170, 2), compression='gzip')
                    put('big', counted.ravel()[None].astype('>f8'), 'double')
                    put('unsigned', np.array([[200, 65535]], 'u2'), 'uint16')
                    put('small', np.array([[-3, 100]], 'i1'), 'int8')
                    words = [put('#refs#/' + w, np.array([[ord(c)] for c in w], 'u2'), 'char').ref for w in ('left', 'right')]
                    put('y', np.array([words * 20], h5py.ref_dtype), 'cell')
                    put('note', np.zeros((1, 6), 'u4'), 'string').attrs['MATLAB_object_decode'] = 3
                    loop = put('loop', np.array([words[:1]], h5py.ref_dtype), 'cell')
                    loop[0, 0] = loop.ref
                with open('hdf.mat', 'r+b') as f:
                    f.write(b'MATLAB 7.3 MAT-file'.ljust(124) + bytes([0, 2]) + b'IM')
                """;
        Program.run(folder, Program.PYTHON, "-c", script).succeeded();
        Path file = folder.resolve("hdf.mat");
        double[] counted = IntStream.range(0, 360_000).asDoubleStream().toArray();
        assertClose(numbers(file, "X"), counted, 0);
        assertClose(numbers(file, "big"), counted, 0);
        assertThat(numbers(file, "unsigned")).containsExactly(200, 65535);
        assertThat(numbers(file, "small")).containsExactly(-3, 100);
        assertThat(Recordings.read(file, ReadOptions.DEFAULT, Notices.IGNORE).eventCounts())
                .isEqualTo(Map.of("left", 20L, "right", 20L));
        assertThatThrownBy(() -> texts(file, "note")).hasMessageContaining("'note' is a string");
        assertThatThrownBy(() -> texts(file, "loop")).hasMessageContaining("'loop{1}' is a 1 x 1 cell");
    }

    private static Path sample(String name) {
        return Shared.path("data/formats/mat/" + name + ".mat");
    }

    private static double[] numbers(String name, String variable) {
        return numbers(sample(name), variable);
    }

    private static double[] numbers(Path file, String variable) {
        return MatFile.read(
                file, Notices.IGNORE, root -> root.at(variable).numbers().values());
    }

    private static List<String> texts(Path file, String variable) {
        return MatFile.read(file, Notices.IGNORE, root -> root.at(variable).texts());
    }
}
