package org.bcialign.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;

/** The two sides of the C library's bridge, which no compiler compares. */
class SlotTest {
    @Test
    void everySlotHasTheSameNameAndPlaceInC() throws IOException {
        Map<String, Integer> inC = found("src/calls.h", "(?m)^ +SLOT_(\\w+) = (\\d+),").stream()
                .collect(Collectors.toMap(slot -> slot.group(1), slot -> Integer.parseInt(slot.group(2))));
        assertThat(inC).isEqualTo(Stream.of(Slot.values()).collect(Collectors.toMap(Slot::name, slot -> slot.index)));
        assertThat(inC.values()).allMatch(index -> index < CallFrame.COUNT);
    }

    @Test
    void theFrameTheTableAndTheVersionHaveTheSameSizesInC() throws IOException {
        assertThat(found(
                        "src/calls.h",
                        "SLOT_COUNT = " + CallFrame.COUNT + ", TEXT_BYTES = " + CallFrame.ANSWER_BYTES + " "))
                .hasSize(1);
        assertThat(found("src/calls.h", "(?m)^ +CALL_\\w+,")).hasSameSizeAs(new NativeCalls().table());
        assertThat(found("include/bcialign.h", "(?m)^#define BCIALIGN_ABI_VERSION " + NativeBridge.ABI_VERSION + "$"))
                .hasSize(1);
    }

    private static List<MatchResult> found(String file, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(
                        Shared.root().resolve("plugin-api/src/main/native").resolve(file)))
                .results()
                .toList();
    }
}
