package org.bcialign.formats.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.junit.jupiter.api.Test;

class MarkerStreamTest {
    @Test
    void aCodeThatARegularStreamHoldsAcrossBurstsCountsOnce() {
        MarkerStream stream = new MarkerStream(100, List.of(), Set.of());
        assertThat(IntStream.range(0, 200)
                        .mapToObj(i -> stream.add(0.4 * Math.floor(i / 40.0), i >= 30 && i < 130 || i >= 150 ? 7 : 0))
                        .flatMap(Optional::stream))
                .extracting(Event::code)
                .containsExactly("7", "7");
    }

    @Test
    void aSpellersSecondChannelIsTheStimulus() {
        MarkerStream stream = new MarkerStream(0, List.of("code", MarkerStream.STIMULUS), Set.of());
        assertThat(stream.add(1, List.of("target", "7"))).contains(new Event("target", 0, 1, 7));
        assertThat(stream.add(2, List.of("sequence", ""))).contains(new Event("sequence", 0, 2));
    }

    @Test
    void aJsonObjectIsKnownByItsNameUnlessTheStudyHasMore() {
        List<String> marker = List.of("{\"id\": 3, \"payload\": {\"label\": 1}, \"label\": \"left\"}");
        assertThat(new MarkerStream(0, List.of(), Set.of()).add(1, marker))
                .map(Event::code)
                .contains("left");
        assertThat(new MarkerStream(0, List.of(), Set.of("{\"id\": 3*")).add(1, marker))
                .map(Event::code)
                .contains(marker.get(0));
        assertThat(new MarkerStream(0, List.of(), Set.of()).add(1, List.of("{left")))
                .map(Event::code)
                .contains("{left");
    }
}
