package org.bcialign.core.paradigm;

import java.util.List;
import java.util.stream.Collectors;
import org.bcialign.spi.Kind;

/**
 * What a paradigm may know of a study when it chooses a pipeline.
 *
 * @param rate samples per second within a trial
 * @param available trials, or only their covariances
 * @param start of a trial, in seconds from its event
 */
public record TrialShape(List<String> classes, List<String> channels, double rate, Kind available, double start) {
    /** For trials that are taken to start at their event. */
    public TrialShape(List<String> classes, List<String> channels, double rate, Kind available) {
        this(classes, channels, rate, available, 0);
    }

    /** The start of a pipeline's text that keeps only these channels; empty if they are all that there are. */
    String picking(List<String> kept) {
        return kept.equals(channels)
                ? ""
                : kept.stream()
                        .map(name -> Integer.toString(channels.indexOf(name) + 1))
                        .collect(Collectors.joining("+", "pick(channels=", ")-"));
    }
}
