package org.bcialign.workflow.demo;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.live.Speller;
import org.bcialign.core.live.Spelling;
import org.bcialign.core.model.BuiltInModel;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.core.speller.Alphabet;
import org.bcialign.core.speller.Cell;
import org.bcialign.spi.Notices;

/**
 * What {@code builtin:speller} makes of a simulated subject who spells a text on the usual grid.
 *
 * @param first the text as it was decided letter by letter
 * @param corrected the text as it is believed at the end
 */
public record SimulatedSpelling(String meant, String first, String corrected) {
    public static final int SEQUENCES = 10;

    private static final int SIDE = 6;

    public static SimulatedSpelling of(String text, int subject, int channels, Notices notices) {
        Alphabet alphabet = Alphabet.of(SIDE, SIDE, Optional.empty());
        List<Cell> cells = text.chars()
                .map(character -> alphabet.characters().indexOf(Character.toString(character)))
                .mapToObj(index -> new Cell(index / SIDE + 1, index % SIDE + 1))
                .toList();
        Recording recording = new Simulator(Paradigms.ERP, channels, 1).speller(subject, SIDE, SIDE, cells, SEQUENCES);
        TrainedModel model = new BuiltInModel(Paradigms.ERP).fit(recording.channels(), recording.rate(), notices);
        // Both codes start a flash of unknown class, so the model never learns which were targets.
        Epochs flashes =
                model.epocher(List.of("1", "2"), notices).add(recording).finish(recording.name(), "");
        List<Spelling.Letter> letters = Spelling.of(
                        model.pipeline(),
                        model.preprocessing().classes(),
                        flashes,
                        IntStream.range(0, flashes.cues().size())
                                .map(flash -> flash / (2 * SIDE * SEQUENCES))
                                .toArray(),
                        new Speller.Grid(SIDE, SIDE, false, 0, SEQUENCES, List.of()),
                        notices)
                .letters();
        return new SimulatedSpelling(
                text,
                alphabet.text(letters.stream().map(Spelling.Letter::first).toList()),
                alphabet.text(letters.stream().map(Spelling.Letter::corrected).toList()));
    }
}
