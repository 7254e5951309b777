package org.bcialign.formats.recording.bci2000;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.bcialign.core.signal.Event;
import org.bcialign.formats.io.Limits;

/** Turns states into events: {@code Name=value} wherever one changes to other than 0, and one event per flash. */
final class StateEvents {
    private static final Pattern NO_EVENTS = Pattern.compile(
            "(?:Source|Stimulus)Time|Running|Recording|FilePart|DecoderScore|(?:__pad|Eyetracker|MousePos|CursorPos).*");
    private static final Set<String> ALWAYS_EVENTS =
            Set.of("StimulusCode", "TargetCode", "SelectedTarget", "KeyDown", "KeyUp", "Event");
    /** A state with more values than this measures something. */
    private static final int MAX_CODES = 64;

    private static final String DURING_SEQUENCE = "PhaseInSequence=2";

    private final List<Track> tracks = new ArrayList<>();
    private final Track code;
    private final Track type;
    private final Track begin;
    private final boolean speller;
    private final double rate;
    private final List<Event> flashes = new ArrayList<>();
    private long total;

    private final class Track {
        private final State state;
        private final Map<Long, String> codes = new HashMap<>();
        private final List<Event> events = new ArrayList<>();
        private long value;
        private boolean changed;

        Track(State state) {
            this.state = state;
        }

        boolean isMeasurement() {
            return codes.size() > MAX_CODES && !ALWAYS_EVENTS.contains(state.name());
        }

        void next(long now, double onset) {
            changed = now != value;
            value = now;
            if (changed && now != 0 && !isMeasurement()) {
                Limits.requireEvents(++total);
                events.add(new Event(codes.computeIfAbsent(now, key -> state.name() + "=" + key), 0, onset));
            }
        }
    }

    StateEvents(DatHeader header, double rate) {
        this.rate = rate;
        speller = header.parameters().has("NumMatrixRows");
        header.states().stream()
                .filter(state -> !NO_EVENTS.matcher(state.name()).matches())
                .forEach(state -> tracks.add(new Track(state)));
        code = track("StimulusCode");
        type = track("StimulusType");
        begin = track("StimulusBegin");
    }

    void next(int sample, ByteBuffer bytes, int vectorStart) {
        for (Track track : tracks) {
            track.next(track.state.valueIn(bytes, vectorStart), sample / rate);
        }
        // With no pause between two flashes of the same row, only StimulusBegin shows the second.
        if (code.value != 0 && (code.changed || (begin.changed && begin.value != 0))) {
            flashes.add(new Event(type.value == 0 ? Event.NONTARGET : Event.TARGET, 0, sample / rate, (int)
                    Math.min(Math.abs(code.value), Integer.MAX_VALUE)));
        }
    }

    /** A sequence's start comes before its first flash. */
    List<Event> events() {
        List<Event> events = new ArrayList<>();
        for (Track track : tracks) {
            boolean toldByFlashes = speller && List.of(code, type, begin).contains(track);
            if (!track.isMeasurement() && !toldByFlashes) {
                events.addAll(track.events);
            }
        }
        events.addAll(events.stream()
                .filter(event -> event.code().equals(DURING_SEQUENCE))
                .map(event -> new Event(Event.SEQUENCE, 0, event.onset()))
                .toList());
        if (!type.events.isEmpty()) {
            events.addAll(flashes);
        } else if (speller) {
            // In free spelling the program does not know the targets.
            flashes.forEach(flash -> events.add(new Event("", 0, flash.onset(), flash.stimulus())));
        }
        return events;
    }

    /** A state that the file lacks stays 0. */
    private Track track(String name) {
        return tracks.stream()
                .filter(track -> track.state.name().equals(name))
                .findFirst()
                .orElseGet(() -> new Track(new State(name, 0, 0)));
    }
}
