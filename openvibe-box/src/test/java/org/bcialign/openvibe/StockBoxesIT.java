package org.bcialign.openvibe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.openvibe.Scenario.STIMULATION;
import static org.bcialign.openvibe.Scenario.STIMULATIONS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our boxes with the stock accumulator and displays, in the real Designer, with a recording for an amplifier. */
class StockBoxesIT {
    private static final String EXAMPLES = "share/openvibe/scenarios/bci-examples/";
    private static OpenVibe host;

    @TempDir
    Path folder;

    private Path recording;

    @BeforeAll
    static void prepare() {
        host = OpenVibe.withPlugin();
    }

    @BeforeEach
    void name() {
        recording = folder.resolve("recording.csv");
    }

    @Test
    void theStockAccumulatorSpellsThroughADropout() {
        Path script = host.stock(EXAMPLES + "p300-speller-xDAWN/p300-speller-accumulator.lua");
        HostCase speller = HostCase.speller(folder, 1);
        Sessions.write(Sessions.spellerWithDropout(Sessions.read(speller.recording())), recording);
        Scenario scenario = new Scenario();
        Scenario.Box reader = scenario.read(recording);
        Scenario.Box decoder = scenario.decoder(reader, speller.model());
        Scenario.Box accumulator = scenario.add("(0x0b5a2787, 0x02750621)", STIMULATIONS, STIMULATIONS)
                .in(decoder.out(0))
                .in(reader.out(1))
                .set("Lua Script", Scenario.FILE, script)
                .set("Row stimulation base", STIMULATION, "OVTK_StimulationId_Label_01")
                .set("Column stimulation base", STIMULATION, "OVTK_StimulationId_Label_07")
                .set("Segment start", STIMULATION, "OVTK_StimulationId_TrialStart")
                .set("Segment stop", STIMULATION, "OVTK_StimulationId_TrialStop");
        scenario.write(decoder.out(2), folder.resolve("probabilities.csv"));
        scenario.write(accumulator.out(0), folder.resolve("rows.csv"));
        scenario.write(accumulator.out(1), folder.resolve("columns.csv"));
        host.design(scenario.save(folder.resolve("accumulator.xml")));
        assertThat(OpenVibe.values(folder.resolve("probabilities.csv")).get(0))
                .as("Flagged flashes are even")
                .contains(0.5);
        assertThat(OpenVibe.spelt(folder)).isEqualTo("T3OF");
    }

    @Test
    void theOnlineSpellerSpellsThroughADropoutWithNoModelFile() throws IOException {
        host.stock("share/openvibe/plugins/simple-visualization/p300-speller.ui");
        Sessions.write(
                Sessions.spellerWithDropout(
                        Sessions.read(HostCase.builtInSpeller(folder, 1).recording())),
                recording);
        String log = host.design(fromRecording("online-speller.xml", "Flashes"));
        assertThat(Pattern.compile("Chose row (\\d), column (\\d)")
                        .matcher(log)
                        .results()
                        .map(cell -> HostCase.letter(Integer.parseInt(cell.group(1)), Integer.parseInt(cell.group(2))))
                        .collect(Collectors.joining()))
                .as(log)
                .isEqualTo("T3OF");
        assertThat(log).doesNotContain("ERROR", "Box <bcialign");
    }

    @Test
    void theOnlineHandsScenarioPlaysAndItsRecordingCanBeReplayed() throws IOException {
        host.stock(EXAMPLES + "motor-imagery-CSP/motor-imagery-bci-graz-stimulator.lua");
        HostCase hands = new HostCase(
                folder,
                "builtin:hands",
                Shared.study("physionet-hands"),
                Shared.handRuns("S042").get(0),
                Map.of());
        Sessions.write(Sessions.graz(Sessions.read(hands.converted(".csv"))), recording);
        assertThat(host.design(fromRecording("online-hands.xml", "Cues")))
                .contains("left is OVTK_GDF_Left")
                .doesNotContain("ERROR", "Box <bcialign");
        try (Stream<Path> files = Files.walk(folder)) {
            Path recorded = files.filter(file -> file.toString().endsWith(".ov"))
                    .findAny()
                    .orElseThrow();
            assertThat(hands.on(recorded).replay().replayed().get("predicted")).hasSize(15);
        }
    }

    /** A CSV File Reader takes the place of the Acquisition client and of the stimulator, and the end is a Stop. */
    private Path fromRecording(String name, String stimulator) throws IOException {
        Path file = host.ready(name, folder);
        String xml = HostCase.read(file);
        String client = box(xml, "Acquisition client");
        String reader = box(HostCase.read(host.ready("align.xml", folder)), "recording.csv");
        String source = "<Source><BoxIdentifier>%s</BoxIdentifier><BoxOutputIndex>%d<";
        HostCase.write(
                file,
                xml.replace(client, reader.replace(identifier(reader), identifier(client)))
                        .replace(source.formatted(identifier(client), 1), source.formatted(identifier(client), 0))
                        .replace(source.formatted(identifier(client), 2), source.formatted(identifier(client), 1))
                        .replace(
                                source.formatted(identifier(box(xml, stimulator)), 0),
                                source.formatted(identifier(client), 1))
                        .replace("<Value>Pause<", "<Value>Stop<"));
        return file;
    }

    private static String box(String xml, String name) {
        int at = xml.indexOf("<Name>" + name + "</Name>");
        return xml.substring(xml.lastIndexOf("<Box>", at), xml.indexOf("</Box>", at));
    }

    private static String identifier(String box) {
        return box.substring(box.indexOf('('), box.indexOf(')') + 1);
    }
}
