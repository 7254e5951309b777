package org.bcialign.formats.recording.csv;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** Reads the numbers of one table, which must agree on a decimal mark. */
final class Decimals {
    private static final Set<String> MISSING = Set.of("", "nan", "-nan", "n/a", "na", "#n/a", "null", "none");
    private static final Pattern INFINITE = Pattern.compile("[+-]?inf(inity)?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern GROUPED_WITH_POINT = Pattern.compile("[+-]?\\d{1,3}(?:[,' ]\\d{3}){1,6}\\.\\d*");
    private static final Pattern GROUPED_WITH_COMMA = Pattern.compile("[+-]?\\d{1,3}(?:[.' ]\\d{3}){1,6},\\d*");
    private static final int MAX_EXPONENT_DIGITS = 3;
    private static final int MAX_LENGTH = 400;

    private String withPoint = "";
    private String withComma = "";
    private boolean commaIsDecimal;

    /** Spreadsheets separate with semicolons just where the comma is the decimal mark. */
    Decimals(char separator) {
        commaIsDecimal = separator == ';';
    }

    /** Whether a cell could be a value, rather than a column's name. */
    static boolean isNumber(String cell) {
        return cell.length() < MAX_LENGTH
                && Text.parseNumber(plain(cell).replace(',', '.')).isPresent();
    }

    /** With either decimal mark; NaN for anything but a number. */
    static double lenient(String cell) {
        double quick = quick(cell);
        return Double.isNaN(quick) && isNumber(cell) ? slow(plain(cell)) : quick;
    }

    /** Whether a cell says that it has no value. */
    static boolean isMissing(String cell) {
        String word = cell.toLowerCase(Locale.ROOT);
        return MISSING.contains(word) || INFINITE.matcher(word).matches();
    }

    double parse(String cell) {
        double quick = quick(cell);
        String plain = Double.isNaN(quick) && cell.length() < MAX_LENGTH ? plain(cell) : cell;
        if (plain.indexOf('.') >= 0) {
            withPoint = cell;
        } else if (plain.indexOf(',') >= 0) {
            withComma = cell;
            commaIsDecimal = commaIsDecimal || !THOUSANDS.matcher(cell).matches();
        }
        double value = Double.isNaN(quick) ? slow(plain) : quick;
        if (!withPoint.isEmpty() && !withComma.isEmpty()) {
            throw new InputException("The table has both " + withPoint + " and " + withComma
                    + ". Save it with one decimal mark and no thousands separator.");
        }
        return value;
    }

    void requireUnambiguous() {
        if (!withComma.isEmpty() && !commaIsDecimal) {
            throw new InputException(
                    "The comma in " + withComma
                            + " may mark decimals or thousands. Save the table with decimal points and no thousands separator.");
        }
    }

    /** Without the thousands separators of a number that also shows its decimal mark. */
    private static String plain(String cell) {
        String text = cell.replace('\u2212', '-').replace('\u202f', ' ');
        if (GROUPED_WITH_POINT.matcher(text).matches()) {
            return text.replaceAll("[,' ]", "");
        }
        return GROUPED_WITH_COMMA.matcher(text).matches() ? text.replaceAll("[.' ]", "") : text;
    }

    private static double slow(String cell) {
        OptionalDouble number =
                cell.length() < MAX_LENGTH ? Text.parseNumber(cell.replace(',', '.')) : OptionalDouble.empty();
        if (number.isPresent()) {
            return number.getAsDouble();
        }
        if (isMissing(cell)) {
            return Double.NaN;
        }
        throw new InputException("'" + cell.substring(0, Math.min(cell.length(), 40))
                + "' is not a number. Correct the cell, or remove the column.");
    }

    /** The value of a decimal without thousands separators, which nearly every cell is; else NaN. */
    private static double quick(String cell) {
        int start = afterSign(cell, 0);
        int mark = afterDigits(cell, start);
        int end = isOneOf(".,", cell, mark) ? afterDigits(cell, mark + 1) : mark;
        if (isOneOf("eE", cell, end)) {
            int exponent = afterSign(cell, end + 1);
            int after = afterDigits(cell, exponent);
            end = after > exponent && after - exponent <= MAX_EXPONENT_DIGITS ? after : end;
        }
        if (mark == start || end < cell.length() || end >= MAX_LENGTH) {
            return Double.NaN;
        }
        // Jackson's parser rounds as Java's does, in a fraction of the time.
        double value = NumberInput.parseDouble(cell.replace(',', '.'), true);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static int afterSign(String cell, int from) {
        return isOneOf("+-", cell, from) ? from + 1 : from;
    }

    private static int afterDigits(String cell, int from) {
        int at = from;
        while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    private static boolean isOneOf(String characters, String cell, int at) {
        return at < cell.length() && characters.indexOf(cell.charAt(at)) >= 0;
    }
}
