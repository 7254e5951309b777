package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.live.Speller;
import org.bcialign.core.live.Spelling;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.speller.Cell;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.testing.Shared;

/**
 * Spells each person of {@code akimpech-p300} with the others as sources. It gives the figures of {@code evaluate}, but
 * leaves out the scoring of flashes without the grid.
 */
final class NewPeople {
    private static final int SIDE = 6;
    private static final int FLASHES_PER_LETTER = 180;

    /** Means over the letters of a person, or over the people. */
    record Score(double right, double corrected, double sequences) {}

    private final Cohort cohort = new StudyLoader(
                    StudyFile.read(Shared.study("akimpech-p300")), Notices.IGNORE, Progress.IGNORE)
            .load(Kind.TRIALS, false);
    private final List<String> classes = cohort.preprocessing().classes();

    /** One per person. The first stage learns nothing from others, so each source passes through it only once. */
    List<FittedPipeline> fit(String name, boolean withSources) {
        Pipeline pipeline = AutoStage.resolve(Pipeline.parse(name), cohort);
        assertThat(pipeline.links()).hasSize(2);
        FittedStage first = pipeline.links().get(0).perDomain(classes);
        List<Domain> sources = Parallel.map(
                withSources ? cohort.sessions() : List.<Epochs>of(),
                session -> first.applyToSource(
                        session.screened(Adapt.OFFLINE, Notices.IGNORE).domain(), Notices.IGNORE));
        return Parallel.map(cohort.sessions(), person -> {
            List<Domain> others = sources.stream()
                    .filter(source -> !source.subject().equals(person.subject()))
                    .toList();
            Training training = new Training(others, Optional.empty(), classes, 0, Notices.IGNORE);
            return new FittedPipeline(name, List.of(first, pipeline.fitStage(1, training)));
        });
    }

    /** A confidence of 0 never stops a letter early. */
    Score spell(List<FittedPipeline> fitted, int sequences, double confidence) {
        Speller.Grid grid = new Speller.Grid(SIDE, SIDE, confidence, sequences, List.of());
        return mean(Parallel.map(
                IntStream.range(0, fitted.size()).boxed().toList(),
                person -> spell(fitted.get(person), cohort.sessions().get(person), grid)));
    }

    private Score spell(FittedPipeline pipeline, Epochs person, Speller.Grid grid) {
        int[] kept = IntStream.range(0, person.cues().size())
                .filter(i -> i % FLASHES_PER_LETTER < 2 * SIDE * grid.sequences())
                .toArray();
        Epochs shown = new Epochs(
                person.subject(),
                person.session(),
                IntStream.of(kept).mapToObj(person.cues()::get).toList(),
                person.data().select(kept));
        int[] letterOf = IntStream.of(kept).map(i -> i / FLASHES_PER_LETTER).toArray();
        List<Spelling.Letter> letters = Spelling.of(pipeline, classes, shown, letterOf, grid, Notices.IGNORE)
                .letters();
        assertThat(letters).hasSize(person.cues().size() / FLASHES_PER_LETTER);
        return mean(letters.stream()
                .map(letter -> {
                    Cell meant = meant(person, letter.number());
                    return new Score(
                            letter.first().equals(meant) ? 1 : 0,
                            letter.corrected().equals(meant) ? 1 : 0,
                            letter.sequences());
                })
                .toList());
    }

    private Cell meant(Epochs person, int letter) {
        IntSummaryStatistics targets =
                person.cues().subList(letter * FLASHES_PER_LETTER, (letter + 1) * FLASHES_PER_LETTER).stream()
                        .filter(cue -> cue.label() == classes.indexOf("target"))
                        .mapToInt(Cue::stimulus)
                        .summaryStatistics();
        return new Cell(targets.getMin(), targets.getMax() - SIDE);
    }

    private static Score mean(List<Score> scores) {
        return new Score(mean(scores, Score::right), mean(scores, Score::corrected), mean(scores, Score::sequences));
    }

    private static double mean(List<Score> scores, ToDoubleFunction<Score> value) {
        return scores.stream().mapToDouble(value).average().orElseThrow();
    }
}
