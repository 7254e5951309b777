package org.bcialign.core.evaluate;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bcialign.core.util.Text;

/**
 * How well a session was spelt, causally and without its labels. What cannot be computed is NaN.
 *
 * @param stop the number of sequences that ended a letter, or the probability, below 1, that did
 * @param right the share of the letters that were right as first decided
 * @param corrected the same as believed at the session's end
 * @param sequences their mean number per letter
 * @param bitsPerMinute by Wolpaw's formula, from the letters as first decided, with no pause between letters
 * @param auc of single flashes, as the speller scored them
 */
public record SpellingScore(
        double stop, int letters, double right, double corrected, double sequences, double bitsPerMinute, double auc) {
    /** The means over a subject's sessions and sources, or over subjects, under one pipeline. */
    public record Row(String pipeline, String subject, SpellingScore score) {}

    /** One row for each pipeline, subject and stop. */
    public static List<Row> bySubject(List<Outcome> outcomes) {
        List<Row> all = outcomes.stream()
                .filter(outcome -> outcome.repeat() == 0)
                .flatMap(outcome ->
                        outcome.spelling().stream().map(score -> new Row(outcome.pipeline(), outcome.subject(), score)))
                .toList();
        return means(all, Row::subject);
    }

    /** One row for each pipeline and stop, whose subject is empty text. */
    public static List<Row> overall(List<Outcome> outcomes) {
        return means(bySubject(outcomes), row -> "");
    }

    public boolean stopsEarly() {
        return stop < 1;
    }

    public String stopName() {
        return (stopsEarly() ? "p >= " : "") + Text.number(stop);
    }

    private static List<Row> means(List<Row> rows, Function<Row, String> subject) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.pipeline, subject.apply(row), row.score.stop),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(same -> new Row(
                        same.get(0).pipeline,
                        subject.apply(same.get(0)),
                        mean(same.stream().map(Row::score).toList())))
                .toList();
    }

    private static SpellingScore mean(List<SpellingScore> scores) {
        return new SpellingScore(
                scores.get(0).stop,
                scores.stream().mapToInt(SpellingScore::letters).sum(),
                average(scores, SpellingScore::right),
                average(scores, SpellingScore::corrected),
                average(scores, SpellingScore::sequences),
                average(scores, SpellingScore::bitsPerMinute),
                average(scores, SpellingScore::auc));
    }

    private static double average(Collection<SpellingScore> scores, ToDoubleFunction<SpellingScore> value) {
        return Curves.average(scores.stream().mapToDouble(value).toArray());
    }
}
