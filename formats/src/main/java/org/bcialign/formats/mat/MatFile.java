package org.bcialign.formats.mat;

import com.jmatio.io.MatFileReader;
import com.jmatio.io.MatFileType;
import com.jmatio.types.MLArray;
import com.jmatio.types.MLCell;
import com.jmatio.types.MLChar;
import com.jmatio.types.MLNumericArray;
import com.jmatio.types.MLStructure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** The variables of a MAT-file of version 5 to 7. Each is parsed only when asked for, so an unreadable one harms no other. */
final class MatFile {
    private final MatElements elements;

    MatFile(Path file, Notices notices) throws IOException {
        elements = new MatElements(file, notices);
    }

    Set<String> names() {
        return elements.names();
    }

    /** Of a variable, or of a field as in {@code data.X}. */
    MatArray numbers(String path) throws IOException {
        if (!(find(path) instanceof MLNumericArray<?> array) || array.isSparse() || array.isComplex()) {
            throw new InputException(
                    "'" + path + "' is not a full array of real numbers. Name another variable under mat:.");
        }
        double[] values = new double[array.getSize()];
        if (array.isDouble()) {
            array.getRealByteBuffer().rewind().asDoubleBuffer().get(values);
        } else {
            long unsigned = array.isUint8() ? 0xFF : array.isUint16() ? 0xFFFF : array.isUint32() ? 0xFFFFFFFFL : -1;
            Arrays.setAll(
                    values,
                    i -> array.isSingle()
                            ? array.getReal(i).doubleValue()
                            : (double) (array.getReal(i).longValue() & unsigned));
        }
        return new MatArray(array.getDimensions(), values);
    }

    /** The items of a numeric vector, the rows of a character array, or the texts in a cell array. */
    List<String> texts(String path) throws IOException {
        MLArray array = find(path);
        if (array instanceof MLChar chars) {
            return IntStream.range(0, chars.getM()).mapToObj(chars::getString).toList();
        }
        if (array instanceof MLCell cells && cells.cells().stream().allMatch(MLArray::isChar)) {
            return cells.cells().stream()
                    .map(cell -> cell.isEmpty() ? "" : ((MLChar) cell).getString(0))
                    .toList();
        }
        return Arrays.stream(numbers(path).values())
                .mapToObj(value -> Double.isNaN(value) ? "" : Text.number(value))
                .toList();
    }

    private MLArray find(String path) throws IOException {
        List<String> steps = List.of(path.split("\\.", -1));
        if (!names().contains(steps.get(0))) {
            throw new InputException("It has no variable '" + steps.get(0) + "', only " + Text.list(names())
                    + ". Correct mat: in the study file.");
        }
        MLArray array = parse(steps.get(0));
        for (String field : steps.subList(1, steps.size())) {
            if (!(array instanceof MLStructure struct)
                    || struct.getSize() != 1
                    || !struct.getFieldNames().contains(field)) {
                throw new InputException("It has no field '" + path + "'. Correct mat: in the study file.");
            }
            array = struct.getField(field);
        }
        return array;
    }

    private MLArray parse(String name) throws IOException {
        byte[] alone = elements.asFile(name);
        try {
            return Objects.requireNonNull(
                    new MatFileReader(new ByteArrayInputStream(alone), MatFileType.Regular).getMLArray(name));
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    "The variable '" + name
                            + "' is damaged, or of a kind that cannot be read. Save it as a numeric array.",
                    e);
        }
    }
}
