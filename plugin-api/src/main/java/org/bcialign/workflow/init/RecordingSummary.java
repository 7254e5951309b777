package org.bcialign.workflow.init;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Siblings;

/**
 * What a study file needs to know of a recording, without its signal.
 *
 * @param montage the channels that are EEG by their names, in one spelling
 * @param samples per trial when it is cut
 * @param events by normalised code
 */
public record RecordingSummary(
        Path file,
        String format,
        List<String> eeg,
        Set<String> montage,
        double rate,
        Recording.Layout layout,
        int samples,
        Map<String, Tally> events) {
    /**
     * The events of one code.
     *
     * @param spacing the median time from one to the next, in seconds; NaN if there is no next
     */
    public record Tally(long count, double spacing) {
        static Tally of(List<Event> events) {
            return new Tally(
                    events.size(),
                    Statistics.median(IntStream.range(1, events.size())
                            .filter(i ->
                                    events.get(i).segment() == events.get(i - 1).segment())
                            .mapToDouble(i ->
                                    events.get(i).onset() - events.get(i - 1).onset())
                            .toArray()));
        }
    }

    static RecordingSummary of(Path file, String format, Recording recording) {
        return new RecordingSummary(
                file,
                format,
                recording.channels().stream().filter(recording::isEeg).toList(),
                recording.channels().stream()
                        .filter(ChannelNames::isEeg)
                        .map(ChannelNames::key)
                        .collect(Collectors.toSet()),
                recording.rate(),
                recording.layout(),
                recording.samples(),
                recording.events().stream()
                        .collect(Collectors.groupingBy(
                                event -> Event.normalise(event.code()),
                                TreeMap::new,
                                Collectors.collectingAndThen(Collectors.toList(), Tally::of))));
    }

    /** With its point; empty if it has none. */
    String ending() {
        return file.getFileName()
                .toString()
                .substring(Siblings.stem(file).length())
                .toLowerCase(Locale.ROOT);
    }
}
