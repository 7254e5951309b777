package org.bcialign.live.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.recording.xdf.StreamInfo;
import org.bcialign.live.lsl.Sighting;
import org.junit.jupiter.api.Test;

class StreamChoiceTest {
    private static final Sighting HERE = signal("cap", "EEG", "here", "A1");
    private static final Sighting THERE = signal("cap", "EEG", "there", "B2");
    private static final Sighting MOTION = signal("motion", "Accelerometer", "here", "");

    private static Sighting signal(String name, String type, String host, String source) {
        return new Sighting(
                new StreamInfo(name, type, 8, 250, Optional.of(SampleType.FLOAT32), List.of()), "", host, source, "");
    }

    private static Sighting text(String name, String type) {
        return new Sighting(new StreamInfo(name, type, 1, 0, Optional.empty(), List.of()), "", "here", "", "");
    }

    @Test
    void theOneEegStreamNeedsNoNameAndAnotherTypeIsOnlyOffered() {
        StreamChoice choice = StreamChoice.signal("");
        assertThat(choice.among(List.of(MOTION, HERE))).contains(HERE);
        assertThat(choice.among(List.of(MOTION))).isEmpty();
        assertThat(choice.awaited(List.of(MOTION))).contains("Waiting for an EEG stream", "--signal", "motion");
    }

    @Test
    void namesakesAreListedAndToldApartByHostOrSource() {
        List<Sighting> both = List.of(HERE, THERE);
        assertThatThrownBy(() -> StreamChoice.signal("cap").among(both))
                .hasMessageContainingAll("on here, source A1", "on there, source B2", "NAME@HOST");
        assertThat(StreamChoice.signal("cap@there").among(both)).contains(THERE);
        assertThat(StreamChoice.signal("A1").among(both)).contains(HERE);
    }

    @Test
    void anotherPersonsAmplifierIsNotTakenForTheOneThatWentAway() {
        StreamChoice choice = StreamChoice.signal("");
        choice.follow(HERE);
        Sighting restarted = signal("cap", "EEG", "here", "C3");
        assertThat(choice.among(List.of(THERE, signal("other", "EEG", "here", "A1"))))
                .isEmpty();
        assertThat(choice.among(List.of(THERE, restarted))).contains(restarted);
        assertThat(choice.among(List.of(restarted, HERE))).contains(HERE);
    }

    @Test
    void aSessionsOwnStreamsAreNotItsMarkers() {
        Sighting page = text(StreamChoice.PAGE_MARKERS, "Markers");
        List<Sighting> own =
                List.of(page, text("bcialign-decisions", "Decisions"), text("bcialign-letters", "Letters"));
        assertThat(StreamChoice.markers("").among(own)).isEmpty();
        assertThat(StreamChoice.markers(StreamChoice.PAGE_MARKERS).among(own)).contains(page);
    }
}
