package org.bcialign.formats.csv;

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
    /** Integers of up to this many digits, and such powers of ten, are exact, so their quotient is rounded once. */
    private static final int EXACT_DIGITS = 15;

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

    /** The value of a short plain decimal, which nearly every cell is; else NaN. */
    private static double quick(String cell) {
        boolean negative = cell.startsWith("-");
        long integer = 0;
        int digits = 0;
        double scale = 0;
        for (int i = negative ? 1 : 0; i < cell.length(); i++) {
            char next = cell.charAt(i);
            if (next >= '0' && next <= '9') {
                integer = 10 * integer + (next - '0');
                digits++;
                scale *= 10;
            } else if ((next == '.' || next == ',') && scale == 0) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        double size = (double) integer / Math.max(1, scale);
        return digits == 0 || digits > EXACT_DIGITS ? Double.NaN : Math.copySign(size, negative ? -1 : 1);
    }
}
