package org.bcialign.openvibe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.openvibe.Scenario.FILE;
import static org.bcialign.openvibe.Scenario.FLOAT;
import static org.bcialign.openvibe.Scenario.TEXT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Decoder box in the real scenario player, on real recordings of people whom the models have not seen. */
class DecoderIT {
    private static final Map<String, String> STIMULATIONS =
            Map.of("left", "769", "right", "770", "target", "33285", "nontarget", "33286", "", "33024");

    @TempDir
    static Path common;

    private static OpenVibe host;
    private static HostCase imagery;
    private static Path played;

    @TempDir
    Path folder;

    @BeforeAll
    static void prepare() {
        host = OpenVibe.withPlugin();
        imagery = HostCase.imagery(common);
        played = imagery.converted(".csv");
    }

    private Path ready(String name, HostCase each, Path recording) throws IOException {
        Files.copy(each.model(), folder.resolve("decoder.model"));
        Files.copy(recording, folder.resolve("recording.csv"));
        return host.ready(name, folder);
    }

    private void assertReplayed(String what, HostCase each, int column, String suffix) {
        HostCase.assertClose(
                what,
                OpenVibe.values(folder.resolve("scores" + suffix + ".csv")).get(column),
                each.scores(),
                1e-6);
        assertThat(OpenVibe.stimulations(folder.resolve("labels" + suffix + ".csv")))
                .isEqualTo(each.replayed().get("predicted").stream()
                        .map(STIMULATIONS::get)
                        .toList());
    }

    private void record(Scenario scenario, Scenario.Box decoder, String suffix) {
        scenario.write(decoder.out(0), folder.resolve("labels" + suffix + ".csv"));
        scenario.write(decoder.out(1), folder.resolve("scores" + suffix + ".csv"));
    }

    private Path decoding(Path model, Path recording, Consumer<Scenario.Box> settings) {
        Scenario scenario = new Scenario();
        Scenario.Box decoder = scenario.decoder(scenario.read(recording), model);
        settings.accept(decoder);
        record(scenario, decoder, "");
        return scenario.save(folder.resolve("scenario.xml"));
    }

    @Test
    void theMotorImageryScenarioGivesReplaysDecisionsWithLeftFirst() throws IOException {
        host.play(ready("motor-imagery.xml", imagery, played)).succeeded();
        assertReplayed("OpenViBE, motor imagery", imagery, 1, "");
        HostCase.assertClose(
                "OpenViBE, probability of left",
                OpenVibe.values(folder.resolve("probabilities.csv")).get(0),
                HostCase.numbers(imagery.replayed().get("p_left")),
                1e-6);
    }

    @Test
    void theP300ScenarioGivesReplaysDecisionsWithTheTargetFirst() throws IOException {
        HostCase p300 = HostCase.p300(folder);
        host.play(ready("p300.xml", p300, p300.converted(".csv"))).succeeded();
        assertReplayed("OpenViBE, P300", p300, 0, "");
    }

    @Test
    void theStockVotingClassifiersSpell() throws IOException {
        HostCase speller = HostCase.speller(folder);
        host.play(ready("p300.xml", speller, speller.converted(".csv"))).succeeded();
        List<String> rows = OpenVibe.stimulations(folder.resolve("rows.csv"));
        List<String> columns = OpenVibe.stimulations(folder.resolve("columns.csv"));
        List<String> cells = IntStream.range(0, rows.size())
                .mapToObj(i ->
                        (Integer.parseInt(rows.get(i)) - 0x8100) + "," + (Integer.parseInt(columns.get(i)) - 0x8106))
                .toList();
        System.out.println("OpenViBE's voting chose " + cells);
        assertThat(cells).hasSize(4).isEqualTo(speller.cells());
    }

    @Test
    void twoBoxesWorkAtOnceAgainAfterARestartAndOneOfThemOnAServer() throws IOException {
        try (Installation.Server server = new Installation.Server()) {
            Scenario scenario = new Scenario();
            Scenario.Box reader = scenario.read(played);
            record(scenario, scenario.decoder(reader, imagery.model()), "");
            record(
                    scenario,
                    scenario.decoder(reader, imagery.model()).set("Server", TEXT, server.address()),
                    "-remote");
            assertThat(host.play(scenario.save(folder.resolve("two.xml")), Map.of(), 2)
                            .succeeded()
                            .out()
                            .lines())
                    .filteredOn(line -> line.contains("left is OVTK_GDF_Left"))
                    .hasSize(4);
        }
        assertReplayed("OpenViBE, second run, in process", imagery, 1, "");
        assertReplayed("OpenViBE, second run, on a server", imagery, 1, "-remote");
    }

    @Test
    void aSlidingWindowGivesReplaysDecisions() {
        HostCase sliding = HostCase.replaying(folder, imagery.model(), imagery.study(), played, "--step", "0.25");
        host.play(decoding(imagery.model(), played, box -> box.set("Step (s)", FLOAT, 0.25)))
                .succeeded();
        assertReplayed("OpenViBE, sliding", sliding, 1, "");
    }

    @Test
    void aStateFileCarriesThePersonToTheNextRun() {
        Path state = folder.resolve("replay.state");
        HostCase.replaying(folder, imagery.model(), imagery.study(), imagery.recording(), "--save-state", state);
        HostCase resumed =
                HostCase.replaying(folder, imagery.model(), imagery.study(), imagery.recording(), "--state", state);
        Path scenario =
                decoding(imagery.model(), played, box -> box.set("State file", FILE, folder.resolve("own.state")));
        host.play(scenario, Map.of(), 2).succeeded();
        assertReplayed("OpenViBE, resumed", resumed, 1, "");
    }

    private void assertRefused(Path scenario, Map<String, String> variables, String cause) {
        Program program = host.play(scenario, variables, 1);
        assertThat(program.status()).as(program.out()).isBetween(1, 127);
        assertThat(program.out().lines()).anyMatch(line -> line.contains(cause));
    }

    @Test
    void whatIsWrongIsNamedInTheLog() {
        assertRefused(decoding(folder.resolve("absent.model"), played, box -> {}), Map.of(), "absent.model");
        assertRefused(
                decoding(imagery.model(), Shared.path("data/openvibe/signal-stim.csv"), box -> {}),
                Map.of(),
                "does not fit the model");
        assertRefused(
                decoding(imagery.model(), played, box -> {}),
                Map.of("JAVA_HOME", folder.toString()),
                "Java was not found");
        assertRefused(
                decoding(imagery.model(), played, box -> box.set("Cue stimulations", TEXT, "OVTK_GDF_Lft")),
                Map.of(),
                "OVTK_GDF_Lft");
        assertRefused(
                decoding(imagery.model(), played, box -> box.set("Server", TEXT, "no port")), Map.of(), "HOST:PORT");
    }
}
