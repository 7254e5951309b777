package org.bcialign.formats.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Section;
import org.bcialign.formats.io.Setting;
import org.bcialign.spi.Domain;

/**
 * The classes that the paths of a study's files give, through the placeholder {@code {class}}.
 *
 * @param every the seconds from one trial of a file to the next; empty if a file is one trial
 */
public record FileClasses(Epoching epoching, Map<Path, String> codes, Optional<Double> every) {
    public static final String PLACEHOLDER = "class";

    static FileClasses of(Section study, Epoching epoching, List<FilePattern.Match> files) {
        Map<Path, String> codes = new HashMap<>();
        files.stream()
                .filter(match -> match.values().containsKey(PLACEHOLDER))
                .forEach(match -> codes.put(match.file(), match.values().get(PLACEHOLDER)));
        Optional<Setting> every = study.find("every");
        if (every.isPresent() && (codes.isEmpty() || epoching.window().isEmpty())) {
            throw every.get().error("It cuts files that are of one class each. Give a window, and {class} in files:.");
        }
        return new FileClasses(epoching, codes, every.map(Setting::positive));
    }

    /** A file's own classes stand. Its cues of unknown class take the path's, and without any the file is cut itself. */
    Recording labelled(Recording recording, Path file) {
        String code = codes.get(file);
        if (code == null || recording.events().stream().anyMatch(event -> label(event) >= 0)) {
            return recording;
        }
        if (recording.events().stream().anyMatch(event -> label(event) == Domain.UNLABELLED)) {
            return recording.withEvents(recording.events().stream()
                    .map(event -> label(event) == Domain.UNLABELLED
                            ? new Event(code, event.segment(), event.onset(), event.stimulus())
                            : event)
                    .toList());
        }
        return new Recording(
                recording.name(),
                recording.channels(),
                recording.rate(),
                recording.layout() == Recording.Layout.CONTINUOUS ? Recording.Layout.TRIALS : recording.layout(),
                recording.segments(),
                IntStream.range(0, recording.segments().size())
                        .boxed()
                        .flatMap(segment -> IntStream.range(0, trials(recording))
                                .mapToObj(trial -> new Event(code, segment, trial * every.orElse(0.0))))
                        .toList(),
                recording.setAside());
    }

    private int trials(Recording recording) {
        if (every.isEmpty()) {
            return 1;
        }
        double spare = recording.samples() / recording.rate()
                - epoching.window().orElseThrow().end();
        long trials = 1 + (long) Math.max(0, Math.min(Limits.EVENTS, spare / every.get() + 1e-9));
        Limits.requireEvents(trials * recording.segments().size());
        return (int) trials;
    }

    private int label(Event event) {
        return epoching.labelOf(event.code()).orElse(Domain.REST);
    }
}
