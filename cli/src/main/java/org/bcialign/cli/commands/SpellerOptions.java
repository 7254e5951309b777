package org.bcialign.cli.commands;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.signal.Event;
import org.bcialign.core.speller.Alphabet;
import org.bcialign.core.speller.Cell;
import org.bcialign.core.util.Text;
import org.bcialign.proto.service.SpellerSettings;
import org.bcialign.spi.InputException;
import picocli.CommandLine.Option;

/** Turns the decisions on a speller's flashes into letters. */
final class SpellerOptions {
    private static final double USUAL_CONFIDENCE = 0.95;
    private static final int USUAL_SEQUENCES = 15;

    @Option(names = "--speller", paramLabel = "ROWSxCOLUMNS", description = "Spells from the flashes, as in 6x6.")
    String grid;

    @Option(
            names = "--single-cells",
            description = "Each flash is of one cell, numbered row by row from 1, and not of a row or column.")
    boolean singleCells;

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
            description = "Picks a letter after N flashes of every row and column, or cell.")
    int sequences;

    /** Fills in what was not given: a 6 by 6 grid, and stopping early. */
    void orUsual() {
        grid = Objects.requireNonNullElse(grid, "6x6");
        if (confidence == 0 && sequences == 0) {
            confidence = USUAL_CONFIDENCE;
            sequences = USUAL_SEQUENCES;
        }
    }

    /** A recording that marks the start of each letter needs no number of sequences. */
    Optional<SpellerSettings> settings(boolean lettersMarked) {
        if (grid == null) {
            if (letters != null || singleCells || confidence != 0 || sequences != 0) {
                throw new InputException(
                        "--letters, --single-cells, --confidence and --sequences are for a speller. Add, say, --speller 6x6.");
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
                .setSingleCells(singleCells)
                .setConfidence(confidence)
                .setSequences(sequences)
                .addAllLetterCodes(lettersMarked ? List.of(Event.SEQUENCE) : List.of())
                .build();
        if (letters != null && letters.codePoints().count() != (long) settings.getRows() * settings.getColumns()) {
            throw new InputException("--letters must hold one character for each of the " + grid + " cells.");
        }
        return Optional.of(settings);
    }

    /** The character in each cell, row by row. */
    List<String> cells(SpellerSettings settings) {
        return alphabet(settings).characters();
    }

    /** The text as first decided, then as believed at the end if the model corrects letters, and each letter's figures. */
    String report(SpellerSettings settings, List<LiveOutput.Selection> selections) {
        Alphabet alphabet = alphabet(settings);
        List<Cell> corrected = LiveOutput.corrected(selections);
        StringBuilder report = new StringBuilder("Spelt: "
                + alphabet.text(
                        selections.stream().map(LiveOutput.Selection::cell).toList()));
        if (selections.stream().anyMatch(each -> !each.earlier().isEmpty())) {
            report.append("\nCorrected: ").append(alphabet.text(corrected));
        }
        for (int i = 0; i < selections.size(); i++) {
            LiveOutput.Selection each = selections.get(i);
            report.append("\n  " + alphabet.character(each.cell()) + ": row " + each.row() + ", column " + each.column()
                    + ", p = " + Text.rounded(each.confidence(), 3) + " after "
                    + Text.count(each.sequences(), "sequence"));
            if (!corrected.get(i).equals(each.cell())) {
                report.append("; corrected to ").append(alphabet.character(corrected.get(i)));
            }
        }
        return report.toString();
    }

    private Alphabet alphabet(SpellerSettings settings) {
        return Alphabet.of(settings.getRows(), settings.getColumns(), Optional.ofNullable(letters));
    }
}
