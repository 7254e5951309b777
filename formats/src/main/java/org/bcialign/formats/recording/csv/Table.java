package org.bcialign.formats.recording.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.spi.InputException;

/** Reads a CSV or TSV row by row, in any encoding and with any separator, past a title and empty rows. */
public final class Table implements Closeable {
    private static final int PROBE_CHARS = 1 << 18;
    private static final int MAX_TITLE_ROWS = 100;
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#{3,}|#N/?[ADV]|#[\\p{Lu}/0\u00a1\u00bf]+[!?]");

    private final BufferedReader text;
    private final boolean wide;
    private final Iterator<CsvRecord> records;
    private final Decimals decimals;
    private final List<String> header;
    private final List<String> preamble = new ArrayList<>();

    /** Rows of values that were read in the search for a header. */
    private final Deque<Row> pending = new ArrayDeque<>();

    /** One line of the table. A cell beyond its end is empty. */
    public final class Row {
        private final CsvRecord record;

        private Row(CsvRecord record) {
            this.record = record;
        }

        public int size() {
            return record.getFieldCount();
        }

        public String text(int column) {
            String cell = column < size() ? record.getField(column) : "";
            return (wide ? cell : TextFiles.redecode(cell))
                    .replace('\u00a0', ' ')
                    .strip();
        }

        public List<String> texts() {
            return IntStream.range(0, size()).mapToObj(this::text).toList();
        }

        /** NaN for an empty cell, or one that says that the value is missing. */
        public double number(int column) {
            return number(text(column), column);
        }

        /** A number that is part of a column's cell. */
        public double number(String part, int column) {
            try {
                return decimals.parse(part);
            } catch (InputException e) {
                throw error("column " + (column + 1) + " (" + (column < header.size() ? header.get(column) : "") + "): "
                        + e.getMessage());
            }
        }

        public InputException error(String message) {
            return new InputException("line " + record.getStartingLineNumber() + ": " + message);
        }

        private boolean isEmpty() {
            return IntStream.range(0, size()).allMatch(column -> text(column).isEmpty());
        }
    }

    /** Tells the names of a table's columns. */
    @FunctionalInterface
    interface Heading {
        boolean isHeader(List<String> cells);

        /** The names of a header that is known to lack some. */
        default List<String> completed(List<String> header) {
            return header;
        }

        /** For a table without a header, from the lines above its values and the first row of those. */
        default Optional<List<String>> supplied(List<String> preamble, List<String> cells) {
            return Optional.empty();
        }
    }

    /** The header is the first row that passes the test and is about as wide as the rows below it. */
    public static Table open(Path file, Predicate<List<String>> isHeader, String example) throws IOException {
        return openWith(file, isHeader::test, example);
    }

    static Table openWith(Path file, Heading heading, String example) throws IOException {
        Charset marked = TextFiles.charsetOf(BinaryFile.head(file).getBytes(StandardCharsets.ISO_8859_1));
        // A stream cannot know ahead whether it is all UTF-8, so each cell is decoded by itself.
        boolean wide = !marked.equals(StandardCharsets.UTF_8);
        BufferedReader text = TextFiles.open(file);
        try {
            return new Table(text, wide, heading, example);
        } catch (IOException | RuntimeException e) {
            text.close();
            throw e;
        }
    }

    private Table(BufferedReader text, boolean wide, Heading heading, String example) throws IOException {
        this.text = text;
        this.wide = wide;
        char[] probe = new char[PROBE_CHARS];
        text.mark(PROBE_CHARS + 1);
        String start = new String(probe, 0, Math.max(0, text.read(probe)));
        text.reset();

        Dialect dialect = Dialect.of(start);
        decimals = new Decimals(dialect.separator());
        records = CsvReader.builder()
                .fieldSeparator(dialect.separator())
                .ofCsvRecord(text)
                .iterator();
        header = findHeader(dialect, heading, example);
    }

    /** By a row's first cell. A spreadsheet's #N/A, #DIV/0! or #### stands for a value, and its row must not vanish. */
    public static boolean isComment(String cell) {
        return cell.startsWith("#") && !SPREADSHEET_ERROR.matcher(cell).matches();
    }

    public List<String> header() {
        return header;
    }

    /** The lines above the header, with tabs between their cells. */
    List<String> preamble() {
        return preamble;
    }

    /** The first column whose name, in lower case, matches. */
    public OptionalInt column(String regex) {
        return IntStream.range(0, header.size())
                .filter(column -> header.get(column).toLowerCase(Locale.ROOT).matches(regex))
                .findFirst();
    }

    /** Gives each row below the header, and refuses one that holds more than the header names. */
    public void forEachRow(Consumer<Row> action) throws IOException {
        while (!pending.isEmpty() || hasNext()) {
            Row row = pending.isEmpty() ? new Row(records.next()) : pending.remove();
            for (int column = header.size(); column < row.size(); column++) {
                if (!row.text(column).isEmpty()) {
                    throw row.error("It has " + row.size() + " cells under a header of " + header.size()
                            + ". With decimal commas, separate the cells with semicolons.");
                }
            }
            if (!row.isEmpty() && !isComment(row.text(0))) {
                action.accept(row);
            }
        }
        decimals.requireUnambiguous();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private List<String> findHeader(Dialect dialect, Heading heading, String example) throws IOException {
        while (pending.size() < MAX_TITLE_ROWS && hasNext()) {
            Row row = new Row(records.next());
            if (isWide(row, dialect) && heading.isHeader(row.texts())) {
                moveToPreamble(any -> true);
                return heading.completed(row.texts());
            }
            pending.add(row);
        }
        moveToPreamble(row -> !isWide(row, dialect) || isComment(row.text(0)) || !CsvFormat.isNumeric(row.texts()));
        return Optional.ofNullable(pending.peek())
                .flatMap(first -> heading.supplied(preamble, first.texts()))
                .orElseThrow(() -> new InputException(
                        "No header row was found. Start the table with one, as in " + example + "."));
    }

    private void moveToPreamble(Predicate<Row> isTitle) {
        while (!pending.isEmpty() && isTitle.test(pending.peek())) {
            preamble.add(String.join("\t", pending.remove().texts()));
        }
    }

    /** A spreadsheet pads its title with empty cells. */
    private static boolean isWide(Row row, Dialect dialect) {
        long filled = row.texts().stream().filter(cell -> !cell.isEmpty()).count();
        return filled >= Math.min(dialect.columns(), 2) && 2 * filled > dialect.filled();
    }

    private boolean hasNext() throws IOException {
        try {
            return records.hasNext();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            throw new InputException("A row is far too long, as when a quote is never closed. Correct the table.", e);
        }
    }
}
