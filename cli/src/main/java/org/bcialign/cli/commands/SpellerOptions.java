package org.bcialign.cli.commands;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.proto.service.SpellerSettings;
import org.bcialign.spi.InputException;
import picocli.CommandLine.Option;

/** Turns the decisions on a speller's flashes into letters. */
final class SpellerOptions {
    /** The grid of Farwell and Donchin, as BCI2000 and OpenViBE ship it. */
    private static final String USUAL_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ123456789_";

    @Option(names = "--speller", paramLabel = "ROWSxCOLUMNS", description = "Spells from the flashes, as in 6x6.")
    String grid;

    @Option(
            names = "--letters",
            paramLabel = "TEXT",
            description = "The speller's cells, row by row. Default for 36: A to Z, 1 to 9, _.")
    String letters;

    @Option(
            names = "--confidence",
            paramLabel = "P",
            description = "Picks a letter as soon as it is this probable, as in 0.99.")
    double confidence;

    @Option(
            names = "--sequences",
            paramLabel = "N",
            description = "Picks a letter after N flashes of every row and column.")
    int sequences;

    /** A recording that marks the start of each letter needs no number of sequences. */
    Optional<SpellerSettings> settings(boolean lettersMarked) {
        if (grid == null) {
            if (letters != null || confidence != 0 || sequences != 0) {
                throw new InputException(
                        "--letters, --confidence and --sequences are for a speller. Add, say, --speller 6x6.");
            }
            return Optional.empty();
        }
        Matcher size = Pattern.compile("(\\d{1,3})[xX](\\d{1,3})").matcher(grid);
        if (!size.matches()) {
            throw new InputException("--speller must be ROWSxCOLUMNS, as in 6x6, but is '" + grid + "'.");
        }
        SpellerSettings settings = SpellerSettings.newBuilder()
                .setRows(Integer.parseInt(size.group(1)))
                .setColumns(Integer.parseInt(size.group(2)))
                .setConfidence(confidence)
                .setSequences(sequences)
                .addAllLetterCodes(lettersMarked ? List.of(Event.SEQUENCE) : List.of())
                .build();
        if (letters != null && letters.codePoints().count() != (long) settings.getRows() * settings.getColumns()) {
            throw new InputException("--letters must hold one character for each of the " + grid + " cells.");
        }
        return Optional.of(settings);
    }

    String report(SpellerSettings settings, List<LiveOutput.Selection> selections) {
        int[] cells =
                Objects.requireNonNullElse(letters, USUAL_LETTERS).codePoints().toArray();
        StringBuilder text = new StringBuilder();
        StringBuilder details = new StringBuilder();
        for (LiveOutput.Selection each : selections) {
            String letter = cells.length == settings.getRows() * settings.getColumns()
                    ? Character.toString(cells[(each.row() - 1) * settings.getColumns() + each.column() - 1])
                    : "?";
            text.append(letter);
            details.append("\n  " + letter + ": row " + each.row() + ", column " + each.column() + ", p = "
                    + Text.rounded(each.confidence(), 3) + " after " + Text.count(each.sequences(), "sequence"));
        }
        return "Spelt: " + text + details;
    }
}
