package org.bcialign.openvibe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.openvibe.Scenario.FILE;
import static org.bcialign.openvibe.Scenario.FLOAT;
import static org.bcialign.openvibe.Scenario.TEXT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.formats.export.Playback;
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

    private static final int CHUNKS_PER_SECOND = 10;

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
        Files.copy(recording, folder.resolve("recording.csv"));
        Path scenario = host.ready(name, folder);
        HostCase.write(
                scenario,
                HostCase.read(scenario)
                        .replace(
                                "${Player_ScenarioDirectory}/decoder.model",
                                each.model().toString()));
        return scenario;
    }

    /** The score is the second value less the first, or the reverse where the first is a P300 target's. */
    private void assertReplayed(String what, HostCase each, int sign, String suffix) {
        List<double[]> values = OpenVibe.values(folder.resolve("scores" + suffix + ".csv"));
        HostCase.assertClose(
                what,
                IntStream.range(0, values.get(0).length)
                        .mapToDouble(i -> sign * (values.get(1)[i] - values.get(0)[i]))
                        .toArray(),
                each.scores(),
                1e-6);
        assertThat(OpenVibe.stimulations(folder.resolve("labels" + suffix + ".csv")))
                .isEqualTo(each.replayed().get("predicted").stream()
                        .map(name -> STIMULATIONS.get(name.isEmpty() && sign < 0 ? "nontarget" : name))
                        .toList());
    }

    private void record(Scenario scenario, Scenario.Box decoder, String suffix) {
        scenario.write(decoder.out(0), folder.resolve("labels" + suffix + ".csv"));
        scenario.write(decoder.out(1), folder.resolve("scores" + suffix + ".csv"));
    }

    private Path decoding(Object model, Path recording, Consumer<Scenario.Box> settings) {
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
        List<double[]> distances = OpenVibe.values(folder.resolve("scores.csv"));
        assertThat(IntStream.range(0, distances.get(0).length)
                        .mapToObj(i -> Math.abs(distances.get(1)[i])
                                        < Math.abs(distances.get(0)[i])
                                ? "left"
                                : "right"))
                .as("The side of the Graz bar, which goes by the sizes of the distances")
                .containsExactlyElementsOf(imagery.replayed().get("predicted"))
                .contains("left", "right");
        HostCase.assertClose(
                "OpenViBE, probability of left",
                OpenVibe.values(folder.resolve("probabilities.csv")).get(0),
                HostCase.numbers(imagery.replayed().get("p_left")),
                1e-6);
    }

    @Test
    void theP300ScenarioGivesReplaysDecisionsWithTheTargetFirst() throws IOException {
        HostCase p300 = HostCase.p300(folder);
        Path scenario = ready("p300.xml", p300, p300.converted(".csv"));
        // These flashes have no rows or columns.
        HostCase.write(scenario, HostCase.read(scenario).replace("<Value>6x6<", "<Value><"));
        host.play(scenario).succeeded();
        assertReplayed("OpenViBE, P300", p300, -1, "");
    }

    @Test
    void theStockVotingClassifiersSpellWithNoModelFileAndNoWarning() throws IOException {
        HostCase speller = HostCase.builtInSpeller(folder, 1).replay("--speller", "6x6");
        assertThat(host.play(ready("p300.xml", speller, speller.converted(".csv")))
                        .succeeded()
                        .out())
                .doesNotContain("WARNING");
        assertThat(OpenVibe.spelt(folder)).isEqualTo("T3OF");
        assertReplayed("OpenViBE, builtin:speller", speller, -1, "");
    }

    @Test
    void theBuiltInSsvepModelGivesReplaysProbabilities() throws IOException {
        HostCase lights = HostCase.lights(folder);
        Path csv = lights.converted(".csv");
        HostCase replayed = lights.on(csv).replay("--event", 769, "--event", 770, "--event", 771);
        host.play(ready("motor-imagery.xml", lights, csv)).succeeded();
        List<String> frequencies = List.of("13", "17", "21");
        List<double[]> values = OpenVibe.values(folder.resolve("probabilities.csv"));
        for (int k = 0; k < frequencies.size(); k++) {
            HostCase.assertClose(
                    "OpenViBE, SSVEP",
                    values.get(k),
                    HostCase.numbers(replayed.replayed().get("p_" + frequencies.get(k))),
                    1e-6);
        }
    }

    @Test
    void unnamedChannelsAreTakenInOrderWithOneWarningUnlessASettingNamesThem() {
        Path unnamed = folder.resolve("unnamed.csv");
        Playback playback = Sessions.read(played);
        List<String> names = playback.channels();
        Sessions.write(Sessions.renamed(playback, ChannelNames.numbered(names.size())), unnamed);
        assertThat(host.play(decoding(imagery.model(), unnamed, box -> {}))
                        .succeeded()
                        .out()
                        .lines())
                .filteredOn(line -> line.contains("have no names"))
                .singleElement()
                .matches(line -> line.contains("Fc5") && line.contains("Channel names"));

        HostCase builtIn = imagery.with("builtin:hands").on(played).replay();
        assertRefused(decoding(builtIn.model(), unnamed, box -> {}), Map.of(), "Change channel names");
        host.play(decoding(builtIn.model(), unnamed, box -> box.set("Channel names", TEXT, String.join(";", names))))
                .succeeded();
        assertReplayed("OpenViBE, builtin:hands, named by a setting", builtIn, 1, "");
    }

    @Test
    void lostChunksAreLoggedAndCostOnlyTheirTrial() {
        Path gapped = folder.resolve("gapped.csv");
        double lost = Double.parseDouble(imagery.replayed().get("onset").get(7)) + 2;
        HostCase.write(
                gapped,
                HostCase.read(played)
                        .lines()
                        .filter(row -> !row.split(",", 3)[1].matches("\\d+")
                                || Math.abs(Integer.parseInt(row.split(",", 3)[1]) - lost * CHUNKS_PER_SECOND) > 2)
                        .collect(Collectors.joining("\n", "", "\n")));
        assertThat(host.play(decoding(imagery.model(), gapped, box -> {}))
                        .succeeded()
                        .out())
                .contains("WARNING");
        List<String> expected = new ArrayList<>(imagery.replayed().get("predicted"));
        expected.set(7, "");
        assertThat(OpenVibe.stimulations(folder.resolve("labels.csv")))
                .isEqualTo(expected.stream().map(STIMULATIONS::get).toList());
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
        HostCase sliding = imagery.on(played).replay("--step", "0.25");
        host.play(decoding(imagery.model(), played, box -> box.set("Step (s)", FLOAT, 0.25)))
                .succeeded();
        assertReplayed("OpenViBE, sliding", sliding, 1, "");
    }

    @Test
    void aStateFileCarriesThePersonToTheNextRun() {
        Path state = folder.resolve("replay.state");
        imagery.replay("--save-state", state);
        HostCase resumed = imagery.replay("--state", state);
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
                "Change channel names");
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
