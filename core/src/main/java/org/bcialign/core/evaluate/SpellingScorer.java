package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.live.Speller;
import org.bcialign.core.live.Spelling;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.signal.Event;
import org.bcialign.core.speller.Cell;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Spells the sessions of a study with the live session's speller. Labels give the grid's shape and the right letters. */
final class SpellingScorer {
    private static final List<Integer> USUAL_SEQUENCES = List.of(1, 2, 3, 5, 7, 10, 15);

    private final List<String> classes;
    private final int stimuli;

    /** The stimuli that are rows; 0 if single cells flash. */
    private final int rows;

    private final List<Integer> sequences;
    private final double confidence;
    private final double flashInterval;

    private SpellingScorer(Cohort cohort, List<SpeltSession> sessions, SpellingSettings settings, Notices notices) {
        classes = cohort.preprocessing().classes();
        stimuli = cues(cohort).mapToInt(Cue::stimulus).max().orElseThrow();
        rows = rows(sessions, stimuli);
        int most = sessions.stream().mapToInt(SpeltSession::sequences).min().orElseThrow();
        if (settings.sequences().stream().anyMatch(count -> count > most)) {
            throw new InputException(
                    "A session has only " + Text.count(most, "sequence") + " a letter. Lower --sequences.");
        }
        sequences = settings.sequences().isEmpty()
                ? Stream.concat(USUAL_SEQUENCES.stream().filter(count -> count < most), Stream.of(most))
                        .toList()
                : settings.sequences();
        confidence = settings.confidence();
        flashInterval = settings.flashInterval().orElseGet(() -> measuredInterval(cohort, notices));
    }

    /** Empty unless the study is of a speller whose files say what flashed, and where each letter starts. */
    static Optional<SpellingScorer> of(Cohort cohort, SpellingSettings settings, Notices notices) {
        List<String> classes = cohort.preprocessing().classes();
        boolean speller = cohort.preprocessing().paradigm().isEvoked()
                && classes.size() == 2
                && cues(cohort).allMatch(cue -> cue.stimulus() > 0);
        if (speller && cues(cohort).anyMatch(cue -> cue.letter() > 0)) {
            List<SpeltSession> sessions = cohort.sessions().stream()
                    .map(session -> letters(session, classes))
                    .toList();
            return Optional.of(new SpellingScorer(cohort, sessions, settings, notices));
        }
        String cause = speller
                ? "Spelling cannot be scored, as no event '" + Event.SEQUENCE + "' marks where a letter starts."
                : "Spelling cannot be scored, as the files do not say which row or column each flash was.";
        if (settings.wasAskedFor()) {
            throw new InputException(cause + " Leave --sequences and --confidence out.");
        }
        if (speller) {
            notices.warn(cause);
        }
        return Optional.empty();
    }

    List<SpellingScore> score(FittedPipeline pipeline, Epochs epochs) {
        SpeltSession session = letters(epochs, classes);
        List<SpellingScore> scores = new ArrayList<>();
        sequences.forEach(count -> scores.add(score(pipeline, session, count, 0)));
        if (confidence > 0) {
            scores.add(score(pipeline, session, sequences.get(sequences.size() - 1), confidence));
        }
        return scores;
    }

    private SpellingScore score(FittedPipeline pipeline, SpeltSession session, int most, double enough) {
        Speller.Grid grid = new Speller.Grid(Math.max(rows, 1), stimuli - rows, rows == 0, enough, most, List.of());
        // The same flashes were screened, with notices, for the ordinary scores.
        Spelling spelling =
                Spelling.of(pipeline, classes, session.upTo(most), session.lettersUpTo(most), grid, Notices.IGNORE);
        long letters = session.targets().stream().filter(this::isOneCell).count();
        List<Spelling.Letter> known = spelling.letters().stream()
                .filter(letter -> isOneCell(session.targets().get(letter.number())))
                .toList();
        double right =
                share(known, letter -> isRight(letter.first(), session.targets().get(letter.number())), letters);
        double used =
                known.stream().mapToInt(Spelling.Letter::sequences).average().orElse(Double.NaN);
        return new SpellingScore(
                enough > 0 ? enough : most,
                (int) letters,
                right,
                share(
                        known,
                        letter -> isRight(letter.corrected(), session.targets().get(letter.number())),
                        letters),
                used,
                bits(right, grid.rows() * grid.columns()) * 60 / (used * stimuli * flashInterval),
                Metrics.of(spelling.flashes()).auc());
    }

    /** Per letter, by Wolpaw's formula; none at or below chance. */
    static double bits(double right, int cells) {
        if (right <= 1.0 / cells) {
            return 0;
        }
        double wrong = right == 1 ? 0 : (1 - right) * Math.log((1 - right) / (cells - 1));
        return (Math.log(cells) + right * Math.log(right) + wrong) / Math.log(2);
    }

    /** A letter that got no cell counts as wrong. */
    private static double share(List<Spelling.Letter> spelt, Predicate<Spelling.Letter> right, long letters) {
        return (double) spelt.stream().filter(right).count() / letters;
    }

    private boolean isOneCell(SortedSet<Integer> targets) {
        return rows == 0
                ? targets.size() == 1
                : targets.size() == 2 && targets.first() <= rows && targets.last() > rows;
    }

    private boolean isRight(Cell cell, SortedSet<Integer> targets) {
        return targets.last() == rows + cell.column() && (rows == 0 || targets.first() == cell.row());
    }

    /** The squarest grid in which each letter with two targets has one row and one column; 0 if most have one target. */
    private static int rows(List<SpeltSession> sessions, int stimuli) {
        List<SortedSet<Integer>> letters =
                sessions.stream().flatMap(session -> session.targets().stream()).toList();
        List<SortedSet<Integer>> pairs =
                letters.stream().filter(targets -> targets.size() == 2).toList();
        if (letters.stream().filter(targets -> targets.size() == 1).count() > pairs.size()) {
            return 0;
        }
        return IntStream.range(1, stimuli)
                .boxed()
                .max(Comparator.<Integer>comparingLong(rows -> pairs.stream()
                                .filter(pair -> pair.first() <= rows && pair.last() > rows)
                                .count())
                        .thenComparingInt(rows -> -Math.abs(2 * rows - stimuli)))
                .orElse(0);
    }

    /** Flashes that are a whole window apart were cut and laid end to end, and have lost their pace. */
    private static double measuredInterval(Cohort cohort, Notices notices) {
        List<Cue> cues = cues(cohort).toList();
        double median = Statistics.median(IntStream.range(1, cues.size())
                .mapToDouble(i -> cues.get(i).onset() - cues.get(i - 1).onset())
                .toArray());
        if (median > 0 && median < Overlap.of(cohort.preprocessing()).reach()) {
            return median;
        }
        notices.warn(
                "Bits per minute need the time between flashes. Add it to the study file, as in flash-interval: 0.1875.");
        return Double.NaN;
    }

    private static SpeltSession letters(Epochs session, List<String> classes) {
        return new SpeltSession(session, 1 - ClassCodes.nontarget(classes));
    }

    private static Stream<Cue> cues(Cohort cohort) {
        return cohort.sessions().stream()
                .flatMap(session -> session.cues().stream())
                .filter(cue -> cue.label() != Domain.REST);
    }
}
