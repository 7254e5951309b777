package org.bcialign.workflow.init;

import java.util.Collection;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.signal.Event;

/** What the order of a survey's events shows: a class takes trials of its own, and a fixation mark comes with each. */
record CueOrder(Survey survey) {
    /** A mark of every trial follows itself hardly ever, and a class that has a third of the trials or more often. */
    private static final double SELDOM = 0.1;

    private static final double OWN_SLOT = 0.6;

    /** Whether a code is a further class beside these, although its count differs from theirs. */
    boolean isPeer(String code, Collection<String> classes) {
        Map<String, Long> counts = survey.events();
        LongSummaryStatistics theirs = classes.stream()
                .mapToLong(each -> counts.getOrDefault(each, 0L))
                .summaryStatistics();
        long count = counts.get(code);
        List<List<Event>> pairs = neighbours(each -> each.equals(code) || classes.contains(each));
        long repeats = pairs.stream()
                .filter(pair -> pair.stream().allMatch(event -> event.code().equals(code)))
                .count();
        long others = pairs.stream()
                .filter(pair -> pair.stream().noneMatch(event -> event.code().equals(code)))
                .count();
        // A mark that comes several times in each trial follows itself, but never lets two cues follow one another.
        boolean inEveryTrial = count >= 0.8 * theirs.getSum() && (repeats < SELDOM * count || others == 0);
        double shortest = gaps(neighbours(classes::contains)).min().orElse(Double.NaN);
        double[] own = gaps(pairs.stream()
                        .filter(pair ->
                                pair.stream().anyMatch(event -> event.code().equals(code)))
                        .toList())
                .sorted()
                .toArray();
        boolean crowds = own.length > 0 && own[own.length / 4] < OWN_SLOT * shortest;
        return 4 * count >= theirs.getMin() && !inEveryTrial && !crowds;
    }

    /** The median seconds from one of these codes to the next of them; NaN if there is no next. */
    double spacing(Collection<String> codes) {
        return Statistics.median(gaps(among(codes)).toArray());
    }

    /** The seconds that nine in ten of these cues have before the next; NaN if there is no next. */
    double room(Collection<String> codes) {
        double[] gaps = gaps(among(codes)).sorted().toArray();
        return gaps.length == 0 ? Double.NaN : gaps[gaps.length / 10];
    }

    private List<List<Event>> among(Collection<String> codes) {
        Set<String> own = survey.events().keySet().stream()
                .filter(code -> codes.contains(Event.knownAs(code, codes)))
                .collect(Collectors.toSet());
        return neighbours(own::contains);
    }

    private static DoubleStream gaps(List<List<Event>> pairs) {
        return pairs.stream()
                .filter(pair -> pair.get(0).segment() == pair.get(1).segment())
                .mapToDouble(pair -> pair.get(1).onset() - pair.get(0).onset());
    }

    private List<List<Event>> neighbours(Predicate<String> chosen) {
        return survey.files().stream()
                .map(file -> file.marks().stream()
                        .filter(event -> chosen.test(event.code()))
                        .toList())
                .flatMap(events -> IntStream.range(1, events.size()).mapToObj(i -> events.subList(i - 1, i + 1)))
                .toList();
    }
}
