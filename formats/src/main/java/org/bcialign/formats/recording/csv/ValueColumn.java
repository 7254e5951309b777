package org.bcialign.formats.recording.csv;

/** A column that is taken for a channel. One of remarks is none, but text among numbers is an error. */
final class ValueColumn {
    private final int position;
    private boolean numeric;
    private Table.Row firstText;

    ValueColumn(int position) {
        this.position = position;
    }

    int position() {
        return position;
    }

    /** NaN for a missing value, and for text for as long as the column has held no number. */
    double of(Table.Row row) {
        if (numeric) {
            return row.number(position);
        }
        String cell = row.text(position);
        numeric = Decimals.isNumber(cell);
        if (numeric) {
            // The text that came before is refused with its own line.
            return (firstText == null ? row : firstText).number(position);
        }
        if (firstText == null && !Decimals.isMissing(cell)) {
            firstText = row;
        }
        return Double.NaN;
    }

    boolean isText() {
        return firstText != null;
    }
}
