package org.bcialign.core.speller;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bcialign.spi.InputException;

/**
 * The characters in a grid's cells.
 *
 * @param characters row by row
 */
public record Alphabet(int columns, List<String> characters) {
    /** The grid of Farwell and Donchin, as BCI2000 and OpenViBE ship it. */
    private static final String USUAL = "ABCDEFGHIJKLMNOPQRSTUVWXYZ123456789_";

    public Alphabet {
        characters = List.copyOf(characters);
    }

    /** Without letters, 36 cells get the usual ones, and those of any other grid read "?". */
    public static Alphabet of(int rows, int columns, Optional<String> letters) {
        int cells = new Layout(rows, columns, false).cells();
        List<String> characters = letters.orElse(cells == USUAL.length() ? USUAL : "?".repeat(cells))
                .codePoints()
                .mapToObj(Character::toString)
                .toList();
        if (characters.size() != cells) {
            throw new InputException("The letters must hold one character for each of the " + rows + "x" + columns
                    + " cells, but hold " + characters.size() + ".");
        }
        return new Alphabet(columns, characters);
    }

    public String character(Cell cell) {
        return characters.get((cell.row() - 1) * columns + cell.column() - 1);
    }

    public String text(List<Cell> cells) {
        return cells.stream().map(this::character).collect(Collectors.joining());
    }
}
