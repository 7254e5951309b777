package org.bcialign.workflow.init;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Siblings;
import org.bcialign.formats.recording.Triggers;

/**
 * What a study file needs to know of a recording, without its signal.
 *
 * @param montage the channels that are EEG by their names, in one spelling
 * @param samples per trial when it is cut
 * @param events how many there are of each normalised code
 * @param marks all events in their order, normalised
 * @param suspects the channels that pass for EEG, but seem to hold codes
 */
public record RecordingSummary(
        Path file,
        String format,
        List<String> eeg,
        Set<String> montage,
        double rate,
        Recording.Layout layout,
        int samples,
        Map<String, Long> events,
        List<Event> marks,
        List<String> suspects) {

    static RecordingSummary of(Path file, String format, Recording recording) {
        List<Event> marks = recording.events().stream().map(Event::normalised).toList();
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
                marks.stream().collect(Collectors.groupingBy(Event::code, TreeMap::new, Collectors.counting())),
                marks,
                Triggers.suspects(recording));
    }

    /** Per trial when it is cut; NaN without a rate. */
    double seconds() {
        return samples / rate;
    }

    /** With its point; empty if it has none. */
    String ending() {
        return file.getFileName()
                .toString()
                .substring(Siblings.stem(file).length())
                .toLowerCase(Locale.ROOT);
    }
}
