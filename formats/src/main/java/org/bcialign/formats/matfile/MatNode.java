package org.bcialign.formats.matfile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.InputException;

/**
 * A value in a MAT-file of any version: a variable, a field or a cell.
 *
 * <p>Its content is read only when asked for, so a value that is unreadable, or large, harms no other.
 */
public final class MatNode {
    /** A field, an element as in {@code {2}} or {@code (2)}, a column as in {@code (:,2)}, or a row. */
    private static final Pattern STEP =
            Pattern.compile("(?:^|\\.)(\\w+)|[({](\\d{1,9})[)}]|\\(:,(\\d{1,9})\\)|\\((\\d{1,9}),:\\)");

    private static final Set<String> NUMERIC = Set.of(
            "double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64");

    /** How one version of the format gets at a value. Only the methods that suit the value's class are called. */
    interface Content {
        /** Numbers, or the UTF-16 units of characters, with the first index running fastest. */
        default double[] values() {
            throw new IllegalStateException();
        }

        default List<String> rows(int[] shape) {
            return MatNode.rows(values(), shape[0]);
        }

        default List<String> fields() {
            return List.of();
        }

        /** A field of one element of a struct, or with an empty field, one cell. */
        default MatNode child(int element, String field, String path) {
            throw new IllegalStateException();
        }
    }

    private final String path;
    private final String type;
    private final int[] shape;
    private final int size;
    private final Content content;

    /** The type is MATLAB's name of the class, as in "double" or "table". */
    MatNode(String path, String type, int[] shape, Content content) {
        if (Arrays.stream(shape).anyMatch(length -> length < 0) || shape.length < 2) {
            throw damaged(path);
        }
        this.path = path;
        this.type = type;
        this.shape = shape;
        this.content = content;
        // The cast stops at the largest int, which no reader will accept.
        size = (int) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    static MatNode of(String path, MatArray array) {
        return new MatNode(path, "double", array.shape(), new Content() {
            @Override
            public double[] values() {
                return array.values();
            }
        });
    }

    /** An object, of which only the class is known. */
    static MatNode opaque(String path, String type) {
        return new MatNode(path, type, new int[] {1, 1}, new Content() {});
    }

    static List<String> rows(double[] units, int rows) {
        Limits.requireMemory(64L * rows);
        return IntStream.range(0, rows)
                .mapToObj(row -> {
                    StringBuilder text = new StringBuilder();
                    for (int i = row; i < units.length; i += rows) {
                        text.append((char) units[i]);
                    }
                    return text.toString();
                })
                .toList();
    }

    static InputException damaged(String path) {
        return new InputException((path.isEmpty() ? "The file" : "The variable '" + path + "'")
                + " is damaged. Copy or save the file again.");
    }

    /** As MATLAB would address it; empty for the file itself, whose fields are its variables. */
    public String path() {
        return path;
    }

    public String type() {
        return type;
    }

    public int size() {
        return size;
    }

    public int length(int axis) {
        return axis < shape.length ? shape[axis] : 1;
    }

    public int axes() {
        return shape.length;
    }

    public boolean isNumeric() {
        return NUMERIC.contains(type);
    }

    public boolean isText() {
        return type.equals("char");
    }

    public boolean isCell() {
        return type.equals("cell");
    }

    public boolean isStruct() {
        return type.equals("struct");
    }

    public boolean isVector() {
        return size > 0 && Arrays.stream(shape).anyMatch(length -> length == size);
    }

    public MatArray numbers() {
        if (!isNumeric()) {
            throw unfit("an array of real numbers");
        }
        return new MatArray(shape, size == 0 ? new double[0] : content.values());
    }

    public double number() {
        if (size != 1) {
            throw unfit("one number");
        }
        return numbers().values()[0];
    }

    /** The rows of a character array, the items of a numeric one, or one text per cell. NaN gives an empty text. */
    public List<String> texts() {
        if (isText()) {
            return size == 0
                    ? List.of()
                    : content.rows(shape).stream()
                            .map(row -> shape[0] > 1 ? row.stripTrailing() : row)
                            .toList();
        }
        if (isCell()) {
            return items().stream().map(MatNode::text).toList();
        }
        if (!isNumeric()) {
            throw unfit("numbers, or a cell array of characters");
        }
        // A text takes many times the memory of a number.
        Limits.requireMemory(64L * size);
        return Arrays.stream(numbers().values())
                .mapToObj(value -> Double.isNaN(value) ? "" : Text.number(value))
                .toList();
    }

    /** One text or one number, or nothing. */
    public String text() {
        MatNode inner = isCell() && size == 1 ? item(0) : this;
        if (inner.size == 0) {
            return "";
        }
        if (inner.isCell() || (inner.isText() ? inner.shape[0] : inner.size) > 1) {
            throw unfit("one text or number");
        }
        return inner.texts().get(0);
    }

    /** The cells of a cell array, the elements of a struct array, or else this value alone. */
    public List<MatNode> items() {
        if (!isCell() && !isStruct()) {
            return List.of(this);
        }
        Limits.requireMemory(128L * size);
        return IntStream.range(0, size).mapToObj(this::item).toList();
    }

    public List<String> fields() {
        return isStruct() ? content.fields() : List.of();
    }

    /** Of a struct array, the cell array of that field's values. */
    public Optional<MatNode> find(String field) {
        if (!fields().contains(field)) {
            return Optional.empty();
        }
        if (size == 1) {
            return Optional.of(content.child(0, field, pathOf(field)));
        }
        return Optional.of(new MatNode(pathOf(field), "cell", shape, new Content() {
            @Override
            public MatNode child(int element, String none, String unused) {
                return content.child(element, field, path + "(" + (element + 1) + ")." + field);
            }
        }));
    }

    /** The value of each field. */
    public List<MatNode> members() {
        return fields().stream().flatMap(field -> find(field).stream()).toList();
    }

    /** The field, unless it is absent or {@code []}. */
    public Optional<MatNode> given(String field) {
        return find(field).filter(node -> node.size > 0);
    }

    public boolean has(String... names) {
        return fields().containsAll(List.of(names));
    }

    /** What an expression such as {@code data.X}, {@code runs{2}.y} or {@code data.trialinfo(:,2)} stands for. */
    public MatNode at(String expression) {
        Matcher step = STEP.matcher(expression.replace(" ", ""));
        MatNode node = this;
        int end = step.regionEnd();
        for (int from = 0; from < end; from = step.end()) {
            if (!step.find(from) || step.start() != from) {
                throw new InputException("'" + expression
                        + "' names no variable. Write it as in X, data.X, \"runs{2}.X\" or \"info(:,2)\".");
            }
            node = node.step(step);
        }
        return node;
    }

    /** The size and the class, as in "22 x 750 double". */
    @Override
    public String toString() {
        boolean sized = isNumeric() || isText() || isCell() || isStruct() || size != 1;
        return (sized ? new MatArray(shape, new double[0]) + " " : "") + type;
    }

    public InputException unfit(String wanted) {
        return new InputException("'" + path + "' is a " + this + ", but must be " + wanted
                + ". Convert it, or choose another variable.");
    }

    private MatNode step(Matcher step) {
        if (step.group(1) != null) {
            return find(step.group(1))
                    .orElseThrow(() -> new InputException("It has no variable '" + pathOf(step.group(1)) + "'"
                            + (fields().isEmpty() ? "" : ", only " + Text.list(fields())) + ". Correct the name."));
        }
        if (step.group(2) != null) {
            return item(index(step.group(2), isCell() || isStruct() ? size : 0));
        }
        boolean column = step.group(3) != null;
        int index = index(step.group(column ? 3 : 4), shape.length == 2 ? shape[column ? 1 : 0] : 0);
        double[] values = numbers().values();
        return of(
                path + step.group(),
                MatArray.column(IntStream.range(0, shape[column ? 0 : 1])
                        .mapToDouble(i -> values[column ? index * shape[0] + i : i * shape[0] + index])
                        .toArray()));
    }

    private int index(String digits, int count) {
        int index = Integer.parseInt(digits);
        if (index < 1 || index > count) {
            throw new InputException(
                    "'" + path + "' is a " + this + ", and has no part " + index + ". Correct the index.");
        }
        return index - 1;
    }

    public MatNode item(int index) {
        if (isCell()) {
            return content.child(index, "", path + "{" + (index + 1) + "}");
        }
        return size == 1
                ? this
                : new MatNode(path + "(" + (index + 1) + ")", type, new int[] {1, 1}, new Content() {
                    @Override
                    public List<String> fields() {
                        return content.fields();
                    }

                    @Override
                    public MatNode child(int element, String field, String childPath) {
                        return content.child(index, field, childPath);
                    }
                });
    }

    private String pathOf(String field) {
        return path.isEmpty() ? field : path + "." + field;
    }
}
