package org.bcialign.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.testing.Tools;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Real recordings through the real liblsl. */
@ExtendWith(OwnNetwork.class)
class LiveEqualsFilesTest {
    private static final int OTHER_CLOCK_SECONDS = 5000;

    private static Path handsModel(Path folder) {
        Path model = folder.resolve("hands.model");
        Decided.run(
                "train",
                Shared.study("physionet-hands"),
                "--pipeline",
                "ea-csp-lda",
                "--exclude",
                "S042",
                "--out",
                model);
        return model;
    }

    @Test
    void playIntoLiveEqualsCausalPredictionAndSoDoesItsRecording(@TempDir Path folder) throws Exception {
        Path run = Shared.handRuns("S042").get(0);
        Path model = handsModel(folder);
        Decided expected = Decided.by(folder, "predict", model, run, "--adapt", "causal");
        try (Running live = Running.bcialign(folder, "live", model, "--out", "live.csv", "--record", "live.xdf")) {
            live.await("Waiting for an EEG stream");
            List<Subscriber> games = Subscriber.to(OwnNetwork.lsl(), "bcialign-decisions", "bcialign-probabilities");
            try (Running play = Running.bcialign(folder, "play", run, "--speed", 100)) {
                assertThat(play.status()).as(play.output()).isZero();
            }
            live.await("The signal S042R04 is lost");
            games.forEach(game -> game.await(15));
            assertThat(live.stop())
                    .contains("Decoded 15 trials", "Recorded live.xdf")
                    .doesNotContain("warning");

            Decided decided = Decided.in(folder.resolve("live.csv"));
            decided.assertSameAs(expected, 1e-9, 1e-6);
            assertThat(games.get(0).channel(0)).isEqualTo(expected.column("predicted"));
            assertThat(games.get(1).channel(1).stream()
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .containsExactly(decided.numbers("p_right"));
            double apart = games.get(0).samples().get(14).stamp()
                    - games.get(0).samples().get(0).stamp();
            assertThat(apart).isCloseTo(expected.numbers("onset")[14] - expected.numbers("onset")[0], within(1e-6));
            Decided.by(folder, "replay", model, folder.resolve("live.xdf")).assertSameAs(decided, 1e-9, 1e-6);
        }
    }

    @Test
    @Tag("slow")
    void ssvepEqualsCausalPredictionAndThePageShowsItsScoresWithoutFlicker(@TempDir Path folder) throws Exception {
        Path run = Shared.path("data/ssvep-exoskeleton/subject01/session1_raw.fif");
        String model = "builtin:ssvep(13,17,21)";
        try (Running play = Running.bcialign(folder, "play", run, "--speed", 100, "--name", "cap");
                Running live = Running.bcialign(
                        folder,
                        "live",
                        model,
                        "--markers",
                        "cap-markers",
                        "--event",
                        2,
                        "--event",
                        3,
                        "--event",
                        4,
                        "--out",
                        "live.csv")) {
            Decided expected = Decided.by(
                    folder, "predict", model, run, "--event", 2, "--event", 3, "--event", 4, "--adapt", "causal");
            assertThat(play.status()).as(play.output()).isZero();
            live.await("The signal cap is lost");
            try (Browser browser = new Browser(folder, 1280, 800)) {
                browser.open(live.pageAddress());
                browser.await("$('#tally').textContent === 'trial 24'");
                assertThat(browser.text("#scores")).matches("13 Hz\\d+%17 Hz\\d+%21 Hz\\d+%");
                browser.await("document.getAnimations().length === 0");
                assertThat(browser.screenshot())
                        .as("A picture of a page that is at rest")
                        .isEqualTo(browser.screenshot());
            }
            live.stop();
            assertThat(expected.rows()).hasSize(24);
            Decided.in(folder.resolve("live.csv")).assertSameAs(expected, 1e-9, 1e-6);
        }
    }

    /**
     * The signal comes in uneven bursts that are stamped as they arrive, in volts that it calls microvolts, with no
     * labels. The markers have two channels, and come from a process whose clock is over an hour ahead.
     */
    @Test
    void anotherProgramsBurstsAndAnotherClocksMarkersGiveTheSameDecisions(@TempDir Path folder) throws Exception {
        Path run = Shared.handRuns("S042").get(0);
        Recording recording = Recordings.read(run, ReadOptions.DEFAULT, Notices.IGNORE);
        Path model = handsModel(folder);
        write(recording, folder);
        List<Object> otherClock = List.of("unshare", "--time", "--fork", "--monotonic", OTHER_CLOCK_SECONDS);
        Program trial = Program.run(
                folder, Stream.concat(otherClock.stream(), Stream.of("true")).toArray());
        Tools.require(trial.status() == 0, "No time namespace can be made. " + trial.err());
        Lsl lsl = OwnNetwork.lsl();
        try (Running markers = source(folder, otherClock, "markers", "events.tsv");
                Running signal = source(folder, List.of(), "signal", "signal.f32", 64, recording.rate());
                Running live = Running.bcialign(
                        folder, "live", model, "--markers", "stimuli", "--out", "live.csv", "--record", "live.xdf")) {
            Decided expected = Decided.by(folder, "predict", model, run, "--adapt", "causal");
            live.pageAddress();
            Subscriber decisions = Subscriber.to(lsl, "bcialign-decisions").get(0);
            live.await("Signal: ");
            double start = lsl.now();
            markers.type(start + OTHER_CLOCK_SECONDS);
            markers.await("sent");
            signal.type(start);
            decisions.await(15);
            assertThat(live.stop())
                    .contains("does not name its 64 channels", "multiplied by 1000000")
                    .doesNotContain("gap", "lost");

            // The numbers differ by the rounding to single precision, and the onsets by less than half a sample.
            Decided decided = Decided.in(folder.resolve("live.csv"));
            decided.assertSameAs(expected, 1e-4, 0.5 / recording.rate());
            Decided.by(folder, "replay", model, folder.resolve("live.xdf")).assertSameAs(decided, 1e-9, 1e-6);
        }
    }

    private static Running source(Path folder, List<Object> wrapper, Object... arguments) throws IOException {
        Stream<Object> python =
                Stream.of(Tools.program(Program.PYTHON), Shared.root().resolve("cli/src/test/python/lsl_source.py"));
        return new Running(
                folder,
                Map.of(),
                Stream.of(wrapper.stream(), python, Stream.of(arguments)).flatMap(part -> part));
    }

    private static void write(Recording recording, Path folder) throws IOException {
        double[] values = recording.segments().get(0).transpose().values();
        ByteBuffer volts = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.nativeOrder());
        for (double value : values) {
            volts.putFloat((float) (value * 1e-6));
        }
        Files.write(folder.resolve("signal.f32"), volts.array());
        Files.write(
                folder.resolve("events.tsv"),
                recording.events().stream()
                        .map(event -> event.onset() + "\t" + event.code())
                        .toList());
    }
}
