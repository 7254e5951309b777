package org.bcialign.formats.recording.openvibe;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bcialign.core.signal.Event;

/** The stimulation codes of OpenViBE that have a meaning here. */
public final class Stimulations {
    /** Right, foot and tongue follow, as in GDF. */
    public static final int LEFT = 0x301;

    public static final int TRIAL_START = 0x8005;
    public static final int LABEL_00 = 0x8100;
    public static final int LAST_LABEL = 0xFF;
    public static final int TARGET = 0x8205;
    public static final int NONTARGET = 0x8206;

    private static final List<String> FLASHES = List.of(Integer.toString(TARGET), Integer.toString(NONTARGET));

    private Stimulations() {}

    /** The speller sends the label of a row or column at the same date as its Target or NonTarget. */
    public static List<Event> withFlashedLabels(List<Event> events) {
        Map<Double, Integer> labels = events.stream()
                .filter(event -> label(event) > 0)
                .collect(Collectors.toMap(Event::onset, Stimulations::label, (first, last) -> last));
        return events.stream()
                .map(event -> FLASHES.contains(event.code())
                        ? new Event(event.code(), event.segment(), event.onset(), labels.getOrDefault(event.onset(), 0))
                        : event)
                .toList();
    }

    private static int label(Event event) {
        int label = event.code().matches("33\\d{3}") ? Integer.parseInt(event.code()) - LABEL_00 : 0;
        return label <= LAST_LABEL ? label : 0;
    }
}
