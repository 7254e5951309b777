package org.bcialign.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bcialign.cli.Main;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.xdf.StreamInfo.Channel;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Outlet;
import org.bcialign.live.lsl.StreamKind;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.testing.Simulated;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.Replay;
import org.bcialign.workflow.live.SessionSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Simulated amplifiers that misbehave, behind the real liblsl. */
@ExtendWith(OwnNetwork.class)
class LiveFaultsTest {
    private static final int TRIALS = 40;
    private static final int SPOILT = 30;

    /** Its markers are numbers. Its second run has twice the rate, loses half a second, and then falls silent. */
    @Test
    void anAmplifierGoesAwayAndComesBackAtAnotherRate(@TempDir Path folder) throws Exception {
        Lsl lsl = OwnNetwork.lsl();
        TrainedModel model = Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-csp-lda");
        Outputs.writeOne(folder.resolve("hands.model"), out -> out.write(ModelFile.encode(model)));
        Recording first = Simulated.recording(Paradigms.MOTOR_IMAGERY, 9);
        Recording second = atTwiceTheRate(first);
        int lostFrom = (int) ((second.events().get(SPOILT).onset() + 1) * second.rate());
        StreamKind codes = StreamKind.irregular("cues", "Markers", StreamKind.Format.DOUBLE, List.of("code"));
        try (Outlet markers = new Outlet(lsl, codes);
                Running live =
                        Running.bcialign(folder, "live", "hands.model", "--markers", "cues", "--out", "live.csv")) {
            live.pageAddress();
            Subscriber decisions = Subscriber.to(lsl, "bcialign-decisions").get(0);
            try (Outlet amplifier = amplifier(lsl, "cap", first)) {
                live.await("Signal: cap");
                send(first, amplifier, markers, lsl.now(), sample -> true);
                decisions.await(TRIALS);
            }
            // If the connection outlives its outlet, only the successor shows the loss.
            live.await("The signal cap is lost|cap has sent nothing");
            try (Outlet amplifier = amplifier(lsl, "cap", second)) {
                live.await("(?s)cap is lost.*The signal is back, but has changed: .*256 Hz");
                send(second, amplifier, markers, lsl.now(), sample -> sample < lostFrom || sample >= lostFrom + 128);
                decisions.await(2 * TRIALS);
                live.await("(?s)is back.*cap has sent nothing");
                assertThat(live.stop())
                        .contains("Resampled from 256 to 128 Hz")
                        .containsPattern("(?i)gap|never arrived");
            }
        }
        Decided decided = Decided.in(folder.resolve("live.csv"));
        Decided later = new Decided(decided.rows().subList(TRIALS, 2 * TRIALS));
        assertThat(later.column("file")).containsOnly("cap (2)");
        assertThat(later.numbers("onset"))
                .containsExactly(
                        second.events().stream().mapToDouble(Event::onset).toArray(), within(1e-6));
        assertThat(IntStream.range(0, TRIALS)
                        .filter(i -> !later.column("flag").get(i).isEmpty()))
                .containsExactly(SPOILT);
        assertThat(new Decided(later.rows().subList(0, SPOILT)).numbers("score"))
                .as("The scores of a session that remembers the first run")
                .containsExactly(scoresAfter(model, first, second), within(1e-9));
    }

    @Test
    void severalStreamsAreListedAndNoneIsPicked(@TempDir Path folder) throws Exception {
        Lsl lsl = OwnNetwork.lsl();
        Recording recording = Simulated.recording(Paradigms.MOTOR_IMAGERY, 9);
        try (Outlet one = amplifier(lsl, "Ada's cap", recording);
                Outlet other = amplifier(lsl, "Bo's cap", recording);
                Running streams = Running.bcialign(folder, "streams", "--seconds", 3);
                Running unnamed = Running.bcialign(folder, "live", "builtin:hands", "--record", "none.xdf")) {
            assertThat(unnamed.status()).as(unnamed.output()).isEqualTo(2);
            assertThat(unnamed.output())
                    .contains("Several EEG streams fit", "Ada's cap (EEG, 8 channels, 128 Hz", "Bo's cap", "--signal");
            assertThat(folder.resolve("none.xdf")).doesNotExist();
            assertThat(one.hasListener() || other.hasListener()).isFalse();
            assertThat(streams.status()).isZero();
            assertThat(streams.output())
                    .containsPattern("Ada's cap +EEG +8 +128 Hz")
                    .contains("Bo's cap");
        }
    }

    @Test
    void withoutLiblslTheMessageSaysHowToInstallIt(@TempDir Path folder) throws Exception {
        Map<String, String> without =
                Map.of("BCIALIGN_LSL_LIBRARY", folder.resolve("liblsl.so").toString());
        try (Running live = new Running(folder, without, Running.java(Main.class, "live", "builtin:hands"));
                Running doctor = Running.bcialign(folder, "doctor")) {
            assertThat(live.status()).isEqualTo(2);
            assertThat(live.output()).contains("liblsl.so, which is no file", "conda install -c conda-forge liblsl");
            doctor.await("ok    liblsl: 1\\.\\d+ from ");
        }
    }

    private static Outlet amplifier(Lsl lsl, String name, Recording recording) {
        List<Channel> channels = recording.channels().stream()
                .map(label -> new Channel(label, "microvolts", "EEG"))
                .toList();
        return new Outlet(lsl, new StreamKind(name, "EEG", recording.rate(), StreamKind.Format.DOUBLE, channels));
    }

    /** All at once, with the stamps of its own pace. */
    private static void send(Recording recording, Outlet amplifier, Outlet markers, double start, IntPredicate arrives)
            throws InterruptedException {
        for (Event event : recording.events()) {
            markers.push(Matrix.ofRows(new double[] {Double.parseDouble(event.code())}), start + event.onset());
        }
        // Nothing tells when the markers have arrived, and the signal must not leave them far behind.
        Thread.sleep(500);
        int[] samples = IntStream.range(0, recording.samples()).filter(arrives).toArray();
        amplifier.push(
                recording.segments().get(0).transpose().selectRows(samples).transpose(),
                IntStream.of(samples)
                        .mapToDouble(i -> start + i / recording.rate())
                        .toArray());
    }

    private static Recording atTwiceTheRate(Recording recording) {
        Matrix signal = recording.segments().get(0);
        Matrix doubled = Matrix.of(
                signal.rows(),
                2 * signal.columns() - 1,
                (row, i) -> (signal.get(row, i / 2) + signal.get(row, (i + 1) / 2)) / 2);
        return Recording.continuous("", recording.channels(), 2 * recording.rate(), doubled, recording.events());
    }

    private static double[] scoresAfter(TrainedModel model, Recording first, Recording second) {
        SessionSetup setup =
                SessionSetup.of(SessionSettings.getDefaultInstance()).with(model);
        List<Prediction> predictions = new ArrayList<>();
        try (Engine engine = Engine.of(HostSettings.getDefaultInstance());
                Replay before = new Replay(engine, setup, 1000, Notices.IGNORE)) {
            before.play(first);
            State person = before.state();
            try (Replay after = new Replay(engine, setup.resuming(person), 1000, Notices.IGNORE)) {
                after.play(second);
                predictions.addAll(after.predictions());
            }
        }
        return predictions.stream().limit(SPOILT).mapToDouble(Prediction::score).toArray();
    }
}
