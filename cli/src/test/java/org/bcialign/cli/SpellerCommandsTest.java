package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.signal.Event;
import org.bcialign.core.speller.Alphabet;
import org.bcialign.core.speller.Layout;
import org.bcialign.core.speller.Softmax;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The speller that learns from its grid, on real EEG. */
class SpellerCommandsTest {
    private static final int FLASHES_PER_LETTER = 180;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"eeg3_1, T3OF", "eeg3_2, 6MK_"})
    void theBuiltInModelSpellsBci2000sRunsAndSoDoTheSumsOfItsScores(String name, String text) {
        Path run = Shared.path("data/bci2000/" + name + ".dat");
        Path out = folder.resolve("flashes.csv");
        assertThat(Cli.run("replay", "builtin:speller", run, "--speller", "6x6", "--out", out)
                        .succeeded()
                        .out())
                .contains("Spelt: " + text, "Corrected: " + text);
        double[] scores = Cli.numbers(Cli.table(out), "score");
        int[] stimuli = Recordings.read(run, ReadOptions.DEFAULT, Notices.IGNORE).events().stream()
                .mapToInt(Event::stimulus)
                .filter(stimulus -> stimulus > 0)
                .toArray();
        double[][] sums = new double[text.length()][12];
        IntStream.range(0, scores.length).forEach(i -> sums[i / FLASHES_PER_LETTER][stimuli[i] - 1] += scores[i]);
        Layout layout = new Layout(6, 6, false);
        assertThat(Alphabet.of(6, 6, Optional.empty())
                        .text(Arrays.stream(sums)
                                .map(letter -> layout.cell(Softmax.best(layout.perCell(letter))))
                                .toList()))
                .isEqualTo(text);
    }

    @Test
    @Tag("slow")
    void newPeopleAreSpeltWithSourcesAndWithNone() {
        NewPeople people = new NewPeople();
        List<FittedPipeline> untrained = people.fit("untrained", false);
        NewPeople.Score alone = people.spell(untrained, 5, 0);
        assertThat(alone.right()).isGreaterThanOrEqualTo(0.72);
        assertThat(alone.corrected()).isGreaterThan(alone.right());
        assertThat(people.spell(untrained, 10, 0).right()).isGreaterThanOrEqualTo(0.91);
        List<FittedPipeline> auto = people.fit("auto", true);
        assertThat(people.spell(auto, 5, 0).right()).isGreaterThan(alone.right() + 0.03);
        assertThat(people.spell(auto, 15, 0).right()).isGreaterThanOrEqualTo(0.95);
        NewPeople.Score early = people.spell(auto, 15, 0.95);
        assertThat(early.right()).isGreaterThanOrEqualTo(0.93);
        assertThat(early.sequences()).isLessThan(6);
    }
}
