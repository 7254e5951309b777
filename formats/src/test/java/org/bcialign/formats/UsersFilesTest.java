package org.bcialign.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small simulated files of the kinds that users bring, each with its right result. */
class UsersFilesTest {
    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '|', textBlock = """
        openbci-bursts/recording.txt         |                       | 250 | 960  | 8 |     | 5@69,3@304,3@581,5@838
        openbci-bursts/recording.txt         | rate: 250             | 250 | 960  | 8 |     | 5@69,3@304,3@581,5@838
        openbci-v3-headerless/recording.txt  |                       | 250 | 756  | 8 |     |
        openbci-v3-headerless/brainflow.csv  |                       | 250 | 434  | 8 |     |
        openbci-v3-headerless/brainflow.csv  | rate: 250             | 250 | 434  | 8 |     |
        brainvision-ahdr/recording.ahdr      |                       | 500 | 4776 | 4 |     | New Segment/@0,Stimulus/S 13@165,Stimulus/S 44@1499,Stimulus/S 44@2840,Stimulus/S 13@4273
        edf-trigger-scaled/recording.edf     |                       | 200 | 4000 | 3 |     | 52@219,55@837,55@1537,55@2186,52@2932,52@3582
        edf-marker-channel/recording.edf     |                       | 128 | 2560 | 5 |     | 52@93,52@566,41@995,52@1411,41@1870,41@2336
        edf-marker-channel/recording.edf     | trigger: marker       | 128 | 2560 | 5 |     | 52@93,52@566,41@995,52@1411,41@1870,41@2336
        trigger-bits/high-bits.bdf           | trigger: {mask: 0xFF} | 256 | 3840 | 3 |     | 23@305,23@919,29@1480,29@2086,23@2745,29@3344
        trigger-bits/resting-level.edf       | trigger: {mask: 63}   | 256 | 4096 | 3 |     | 46@238,31@901,31@1600,31@2277,46@2879,46@3552
        xdf-repeated-marker/recording.xdf    |                       | 128 | 2023 | 3 |     | left@139,left@415,left@679,right@963,right@1238,right@1473,left@1753
        xdf-multichannel-marker/strings.xdf  |                       | 128 | 2190 | 3 |     | cue/left@103,cue/left@496,cue/right@834,cue/right@1198,cue/left@1568,cue/right@1951
        xdf-multichannel-marker/numbers.xdf  |                       | 128 | 2218 | 3 |     | 0/3@153,0/3@469,0/47@853,0/3@1217,0/47@1571,0/47@1948
        xdf-bursts/recording.xdf             |                       | 250 | 4800 | 3 |     | left@350,left@1154,right@1876,right@2540,left@3299,right@3997
        unmarked-joints/minus-99.set         |                       | 200 | 2200 | 3 | 873 | 35@210,34@751,35@1265,34@1763
        unmarked-joints/new-segment.set      |                       | 200 | 2200 | 3 | 810 | 28@179,28@713,45@1242,45@1843
        unmarked-joints/new-segment.edf      |                       | 200 | 2400 | 3 | 881 | 45@158,45@816,14@1358,14@2042
        unmarked-joints/stimulus-boundary.vhdr |                     | 200 | 2400 | 3 | 960 | Stimulus/S 19@184,Stimulus/S 19@818,Stimulus/S 38@1421,Stimulus/S 38@2035
        csv-short-rows/mind-monitor.csv      |                       | 256 | 571  | 4 |     | /Marker/2@53,/Marker/2@201,/Marker/3@332,/Marker/3@476
        csv-short-rows/muse-lsl.csv          |                       | 256 | 1001 | 4 |     | 3@93,6@314,6@576,3@796
        csv-label-zero/s1.csv                |                       | 100 | 1832 | 3 |     | 1@247,1@677,1@1158,1@1622
        fif-npz-unread/annotated_raw.fif     |                       | 128 | 1756 | 3 |     | left@133,right@621,right@1010,left@1507
        fif-npz-unread/stim_raw.fif          |                       | 128 | 1775 | 3 |     | 10@136,10@608,46@1071,46@1522
        fif-npz-unread/cropped_raw.fif       |                       | 128 | 1833 | 3 |     | 10@159,46@583,10@1117,46@1541
        fif-npz-unread/trials-epo.fif        |                       | 128 | 272  | 3 |     | left@0,right@0,right@0,left@0,right@0,left@0
        fif-npz-unread/trials.npz            |                       | 128 | 272  | 3 |     | 46@0,10@0,46@0,10@0,46@0,10@0
        fif-npz-unread/signal.npy            |                       | NaN | 881  | 3 |     |
        labels-in-paths/unicorn/left.csv     |                       | 250 | 436  | 8 |     |
        """)
    void eachGivesItsRateSamplesAndEvents(
            String name, String keys, double rate, int samples, int channels, Integer gap, String marks) {
        Read read = read(name, Objects.toString(keys, ""));
        assertThat(read.recording().rate()).isEqualByComparingTo(rate);
        assertThat(read.recording().samples()).isEqualTo(samples);
        assertThat(read.eeg()).hasSize(channels);
        assertThat(read.gaps()).isEqualTo(gap == null ? new int[0] : new int[] {gap});
        assertThat(read.marks().stream()
                        .filter(mark -> gap == null || !mark.matches("-99@.*|New Segment.*|.*boundary@.*")))
                .containsExactly(marks == null ? new String[0] : marks.split(",", -1));
        assertThat(read.warnings()).matches(gap == null ? "" : ".* 1 gap\\..*");
    }

    @ParameterizedTest
    @CsvSource({
        "openbci-v3-headerless/recording.txt, 6346.18",
        "openbci-v3-headerless/brainflow.csv, 169.72",
        "brainvision-ahdr/recording.ahdr, -3.2",
        "fif-npz-unread/annotated_raw.fif, -10.02"
    })
    void theFirstChannelIsInMicrovolts(String name, double first) {
        assertThat(read(name, "").signal().get(0, 0)).isCloseTo(first, within(1e-4));
    }

    @Test
    void aRestingLevelGivesNoEventAndAWarningWithItsMask() {
        Read high = read("trigger-bits/high-bits.bdf", "");
        assertThat(high.recording().eventCounts()).isEqualTo(Map.of("65303", 3L, "65309", 3L));
        assertThat(high.warnings()).contains("Status rests at 65280", "trigger: {mask: 255}");
        assertThat(read("trigger-bits/resting-level.edf", "").warnings()).contains("rests at 128", "mask: 127");
        assertThat(read("trigger-bits/resting-level.edf", "", "128").recording().eventCounts())
                .containsEntry("128", 7L);
    }

    @Test
    void zeroIsAClassOfBlocksButNotBetweenPulses() {
        assertThat(read("csv-label-zero/s2.csv", "", "0", "1").marks())
                .containsExactly("0@0", "1@231", "0@438", "1@685", "0@921", "1@1163", "0@1409", "1@1639");
        assertThat(read("csv-short-rows/muse-lsl.csv", "", "0", "3").recording().eventCounts())
                .containsOnlyKeys("3", "6");
    }

    @Test
    void aStudyMayNameTheFirstChannelOfAMarkerAlone() {
        assertThat(read("xdf-multichannel-marker/strings.xdf", "", "cue")
                        .recording()
                        .eventCounts())
                .isEqualTo(Map.of("cue", 6L));
    }

    @Test
    void markersOnAnotherClockAreNamed() {
        assertThat(read("xdf-other-clock/s1.xdf", "").warnings())
                .contains("All 6 markers of the stream CueProgram lie outside the signal", "is on another clock");
    }

    @Test
    void oneRowASecondIsRefusedAsTooSlow() {
        Path file = Shared.path("cases/csv-short-rows/once-a-second.csv");
        assertThatThrownBy(() -> Recordings.read(file, ReadOptions.DEFAULT, Notices.IGNORE))
                .hasMessageContaining("1.0 rows a second, which is too slow for EEG");
    }

    @Test
    void theColumnOfBidsThatHoldsTheStudysCodesIsUsed() {
        Read read = read("bids-one-type-many-values/sub-01/eeg/sub-01_task-cue_eeg.edf", "", "35", "40");
        assertThat(read.marks())
                .containsExactly("35@148", "35@511", "40@898", "35@1286", "40@1662", "40@2028", "40@2401", "35@2848");
        assertThat(read.warnings()).contains("event-column: value");
    }

    @Test
    void anEventListIsPartOfItsRecording() {
        assertThat(Recordings.partsOf(Shared.path("cases/fif-npz-unread/cropped_raw.fif")))
                .hasSize(2);
        assertThatThrownBy(() -> read("fif-npz-unread/cropped_raw-eve.fif", "")).hasMessageContaining("only events");
    }

    private static Read read(String name, String keys, String... codes) {
        return Read.of(Shared.path("cases/" + name), keys, codes);
    }
}
