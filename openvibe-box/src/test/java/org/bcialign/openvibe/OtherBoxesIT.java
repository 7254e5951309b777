package org.bcialign.openvibe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.openvibe.Scenario.FILE;
import static org.bcialign.openvibe.Scenario.INTEGER;
import static org.bcialign.openvibe.Scenario.SIGNAL;
import static org.bcialign.openvibe.Scenario.TEXT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.api.Session;
import org.bcialign.api.SessionOptions;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Notices;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Installation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Alignment, xDAWN and Trainer boxes, and exported filters, in the real scenario player. */
class OtherBoxesIT {
    @TempDir
    static Path common;

    private static OpenVibe host;
    private static HostCase speller;
    private static Path played;

    @TempDir
    Path folder;

    @BeforeAll
    static void prepare() {
        host = OpenVibe.withPlugin();
        speller = HostCase.speller(common, 2, "--pipeline", "ea-xdawn-lda");
        played = speller.converted(".csv");
    }

    private double[] written(String name) {
        return OpenVibe.values(folder.resolve(name)).stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private Scenario.Box stockFilter(Scenario scenario, Scenario.Output signal, Path matrix) {
        return scenario.add("(0xdd332c6c, 0x195b4fd4)", SIGNAL)
                .in(signal)
                .set("Spatial Filter Coefficients", TEXT, "")
                .set("Number of Output Channels", INTEGER, 0)
                .set("Number of Input Channels", INTEGER, 0)
                .set("Filter matrix file", FILE, matrix);
    }

    @Test
    void theAlignmentScenarioGivesTheSignalOfTheJavaSession() throws IOException {
        Files.copy(played, folder.resolve("recording.csv"));
        host.play(host.ready("align.xml", folder)).succeeded();
        Recording raw = Recordings.read(played, ReadOptions.DEFAULT, Notices.IGNORE);
        SessionOptions options =
                SessionOptions.of(raw.channels(), raw.rate()).band(8, 30).halfLife(300);
        try (Session session = Session.aligning("ea", options)) {
            double[] expected = Stream.of(
                            session.push(IntStream.range(0, raw.channels().size())
                                            .mapToObj(raw.segments().get(0)::row)
                                            .toArray(double[][]::new))
                                    .aligned())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            HostCase.assertClose("OpenViBE, Alignment box", written("aligned.csv"), expected, 1e-9);
        }
    }

    /** The stock box reads its matrix with the C locale, which starting Java would change. */
    @Test
    void inGermanTheStockFilterAfterTheAlignmentBoxEqualsTheXdawnBox() {
        Path matrix = folder.resolve("filters.txt");
        HostCase.command(List.of("export", speller.model(), "--to", "openvibe", "--out", matrix));
        Scenario scenario = new Scenario();
        Scenario.Box reader = scenario.read(played);
        Scenario.Box aligned = scenario.on(reader, Scenario.ALIGNMENT, SIGNAL)
                .set("Method", TEXT, "EA")
                .set("Band (Hz)", TEXT, "1;20")
                .set("Window (s)", TEXT, "0;0.8")
                .set("Cue stimulations", TEXT, "OVTK_StimulationId_Target; 0x8206");
        scenario.write(stockFilter(scenario, aligned.out(0), matrix).out(0), folder.resolve("stock.csv"));
        scenario.write(
                scenario.on(reader, Scenario.XDAWN, SIGNAL)
                        .set("Model file", FILE, speller.model())
                        .out(0),
                folder.resolve("ours.csv"));
        host.play(scenario.save(folder.resolve("filters.xml")), Installation.german(folder), 2)
                .succeeded();
        assertThat(Arrays.stream(written("ours.csv")).max().orElseThrow()).isGreaterThan(1);
        HostCase.assertClose("OpenViBE, exported filters", written("stock.csv"), written("ours.csv"), 1e-9);
    }

    @Test
    void theTrainingScenarioWritesTheModelThatTheCommandTrains() throws IOException {
        HostCase imagery = HostCase.imagery(folder);
        Path recording = Files.move(imagery.converted(".csv"), folder.resolve("recording.csv"));
        assertThat(host.play(host.ready("train.xml", folder)).succeeded().out()).contains("Wrote");
        Path study = folder.resolve("own.yaml");
        HostCase.write(study, """
                paradigm: motor-imagery
                files: "{subject}.csv"
                select: {subject: [recording]}
                classes: {left: 769, right: 770}
                filter: {type: butterworth, order: 4, band: [8, 30]}
                window: [0.5, 3.5]
                """);
        HostCase.command(List.of("train", study, "--out", folder.resolve("command.model")));
        HostCase.assertClose(
                "OpenViBE, Trainer box",
                imagery.on(recording)
                        .with(folder.resolve("decoder.model"))
                        .replay()
                        .scores(),
                imagery.on(recording)
                        .with(folder.resolve("command.model"))
                        .replay()
                        .scores(),
                1e-6);
    }

    @Test
    void aTrainerTakesAStudyAndTheDecoderReloadsItsModel() throws IOException {
        Path model = Files.copy((Path) speller.model(), folder.resolve("joint.model"));
        Scenario scenario = new Scenario();
        Scenario.Box reader = scenario.read(played);
        Scenario.Box trainer = scenario.on(reader, Scenario.TRAINER, Scenario.STIMULATIONS)
                .in(scenario.after(reader, 1, "OVTK_StimulationId_Train"))
                .set("Model file", FILE, model)
                .set("Pipeline", TEXT, "ea-xdawn-rgc")
                .set("Study file", FILE, speller.study())
                .set("Train trigger", Scenario.STIMULATION, "OVTK_StimulationId_Train");
        scenario.decoder(reader, model).in(trainer.out(0));
        String log = host.play(scenario.save(folder.resolve("train.xml")))
                .succeeded()
                .out();
        assertThat(log.substring(log.indexOf("Wrote"))).contains("target is OVTK_StimulationId_Target");
        assertThat(HostCase.command(List.of("inspect", model))).contains("ea-xdawn-rgc", "This session", "1440");
    }

    @Test
    void theSourcesPassClangTidy() throws IOException {
        Path sources = Installation.home().resolve("openvibe-box/src/main/cpp");
        HostCase.tidy(
                host.build(),
                host.build().resolve("openvibe"),
                sources.resolve("Boxes.cpp"),
                sources.resolve("SessionBox.cpp"));
    }
}
