package org.bcialign.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.live.Player;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The page in a real browser, with simulated participants behind the real liblsl. */
@ExtendWith(OwnNetwork.class)
class LivePageTest {
    private static final String WORD = "HI";
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final List<Object> SPELLER = List.of("--speller", "6x6", "--confidence", 0.999, "--sequences", 15);

    @Test
    @Tag("slow")
    void aParticipantSpellsAWordAndTheirRecordingTrainsAModel(@TempDir Path folder) throws Exception {
        Lsl lsl = OwnNetwork.lsl();
        Recording person = Recordings.read(
                Shared.path("data/gtec-p300/S1.mat"),
                StudyFile.read(Shared.study("gtec-p300")).reading(),
                Notices.IGNORE);
        Path recording = folder.resolve("lab/ada.xdf");
        try (Running live = Running.bcialign(
                        folder, "live", "builtin:speller", SPELLER, "--out", "live.csv", "--record", recording);
                Browser browser = new Browser(folder, 900, 700)) {
            browser.open(live.pageAddress());
            List<Subscriber> streams = Subscriber.to(lsl, "bcialign-page", "bcialign-letters");
            Subscriber flashes = streams.get(0);
            try (Participant participant = new Participant(lsl, flashes, "ada", person, "1", WORD)) {
                browser.await("!$('#start').disabled");
                browser.evaluate("$('#word').value = '" + WORD + "'; $('#pace').value = '125'; $('#start').click()");
                browser.await("$('#warning').open");
                assertThat(browser.text("#warning")).contains("photosensitive epilepsy");
                assertThat(flashes.samples()).isEmpty();
                browser.click("#accept");

                flashes.await(6);
                browser.evaluate("for (const end = performance.now() + 200; performance.now() < end;) {}");
                browser.await("$('#start').textContent === 'Start'");
                assertThat(browser.text("#prompt")).as(live.output()).contains("finished");
                assertThat(browser.text("#text")).as(live.output()).isEqualTo(WORD);
                assertThat(streams.get(1).await(2).get(1).values()).containsExactly("I", WORD);
                assertThat(browser.text("#notices")).contains("The page dropped");
                assertThat(browser.faults()).isEmpty();
                assertThat(live.stop()).contains("Spelt: ");
                assertFlashes(flashes.samples(), participant.meant());
            }
        }
        Decided decided = Decided.in(folder.resolve("live.csv"));
        Decided.by(folder, "replay", "builtin:speller", recording, SPELLER).assertSameAs(decided, 1e-9, 1e-6);

        Path study = folder.resolve("study.yaml");
        Decided.run("init", recording.getParent(), "--out", study);
        assertThat(Files.readString(study)).contains("paradigm: erp");
        Decided.run("train", study, "--out", folder.resolve("ada.model"));
    }

    @Test
    void handsAreCuedAndScoredAndAKilledRecordingKeepsThem(@TempDir Path folder) throws Exception {
        Lsl lsl = OwnNetwork.lsl();
        Recording simulated = new Simulator(Paradigms.MOTOR_IMAGERY, 4, 1).subject(1, 100);
        Recording signal = Recording.continuous(
                "",
                List.of("C3", "C4", MARKUP, "Cz"),
                simulated.rate(),
                simulated.segments().get(0),
                List.of());
        try (Running live = Running.bcialign(folder, "live", "builtin:hands", "--record", "ada.xdf");
                Browser browser = new Browser(folder, 900, 700); ) {
            playInBackground(new Player(lsl, signal, MARKUP, Notices.IGNORE));
            browser.open(live.pageAddress());
            Subscriber cues = Subscriber.to(lsl, "bcialign-page").get(0);
            browser.await("!$('#start').disabled && $('#traces canvas') && $('#placed .good')");
            assertThat(browser.text("#link")).isEqualTo(MARKUP);

            browser.evaluate("$('#trials').value = 1; $('#start').click()");
            browser.await("$('#start').textContent === 'Pause'");
            browser.hide();
            live.await("The page was hidden");
            browser.show();
            browser.await("$('#prompt').textContent.startsWith('Paused')");
            browser.evaluate("$('#trials').value = 2; $('#start').click()");
            browser.await("$('#score-text').textContent.includes(' correct (')");
            assertThat(browser.text("#score-text")).containsPattern("tell from chance|Guessing can reach");
            assertThat(browser.evaluate("document.images.length").getAsInt()).isOne();
            assertThat(browser.faults()).isEmpty();

            Inlet.Texts cue = cues.await(1).get(0);
            Path file = folder.resolve("ada.xdf");
            Running.until(() -> read(file).events().size() > 0, () -> "The cue never reached the recording.");
            live.kill();
            Recording killed = read(file);
            Event recorded = killed.events().get(0);
            assertThat(recorded.code())
                    .isIn("left", "right")
                    .isEqualTo(cue.values().get(0));
            assertThat(killed.samples() / killed.rate()).isGreaterThan(recorded.onset() + 2);
            assertThat(killed.channels()).isEqualTo(signal.channels());
            assertThat(killed.segments().get(0).row(0))
                    .containsExactly(signal.segments()
                            .get(0)
                            .sliceColumns(0, killed.samples())
                            .row(0));
            browser.await("$('#link').textContent.includes('cannot be reached') && $('#start').disabled");
        }
    }

    /** Each flash has the code that the participant would give it, and lies a whole number of frames after the last. */
    private static void assertFlashes(List<Inlet.Texts> marks, List<Boolean> meant) {
        List<Inlet.Texts> flashes =
                marks.stream().filter(mark -> !mark.values().get(1).isEmpty()).toList();
        assertThat(flashes.stream().map(flash -> flash.values().get(0).equals(Event.TARGET)))
                .containsExactlyElementsOf(meant);
        double[] offFrame = IntStream.range(1, flashes.size())
                .mapToDouble(
                        i -> 60 * (flashes.get(i).stamp() - flashes.get(i - 1).stamp()))
                .map(frames -> Math.abs(frames - Math.rint(frames)))
                .toArray();
        assertThat(Statistics.median(offFrame)).isCloseTo(0, within(0.05));
    }

    private static Recording read(Path file) {
        return Recordings.read(file, ReadOptions.DEFAULT, Notices.IGNORE);
    }

    /** It plays, and stays open, until the test's Java ends. */
    private static void playInBackground(Player amplifier) {
        Thread thread = new Thread(() -> {
            try {
                amplifier.awaitListener();
                amplifier.play(1);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
