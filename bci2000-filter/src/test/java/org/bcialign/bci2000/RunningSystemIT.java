package org.bcialign.bci2000;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Program;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Operator, FilePlayback, our module and an application, on loopback. */
class RunningSystemIT {
    private static final String CONFIGURE = """
            Set variable AbortOnError 0
            Set config
            Set variable AbortOnError 1
            Echo "${Flush messages}"
            """;
    private static final String PLAY = "Start\nWait for Suspended 300\n";

    private static Bci2000 host;

    @TempDir
    Path folder;

    @BeforeAll
    static void prepare() {
        host = Bci2000.withFilters();
    }

    private static String batch(String application) {
        return HostCase.read(host.home().resolve("batch/" + application + "_Bcialign.bat"));
    }

    /**
     * A batch file, with the recording in place of its generator, and then these commands.
     *
     * <p>Two faults of BCI2000 on Linux shape this. FilePlayback's clock stops for good when it falls behind, so the
     * playback is not paced. A script's Quit and Shutdown never return, so the Operator ends with its display.
     */
    private String run(String shipped, HostCase each, Map<String, String> variables, String commands) {
        Path status = folder.resolve("status");
        Path watched = folder.resolve("watched");
        HostCase.write(watched, "#!/bin/sh\n./BcialignSignalProcessing \"$@\"\necho $? > '" + status + "'\n");
        assertThat(watched.toFile().setExecutable(true)).isTrue();
        String batch = shipped.replace("BcialignSignalProcessing", watched.toString())
                .replace("SignalGenerator --local", "FilePlayback --local --PlaybackFileName=" + each.recording())
                // A stock module that is killed leaves its lock behind.
                .replace("--local", "--local --AllowMultipleInstances")
                .replace("Wait for Connected", "Wait for Connected 60");
        assertThat(batch).contains("Startup system localhost");
        Path own = Bci2000.parameters(folder.resolve("own.prm"), Bci2000.model(each.model()));
        Program program = host.operate(folder, variables, batch + """
                Load parameterfile "%s"
                Set parameter DataDirectory "%s"
                Set parameter SubjectName test
                Set parameter SubjectSession 001
                Set parameter SubjectRun 01
                Set parameter PlaybackStates 1
                Set parameter PlaybackSpeed 0
                Set parameter VisualizeSource 0
                Set parameter VisualizeTiming 0
                Capture messages Errors Warnings
                %s
                Echo "${Flush messages}"
                Get system state
                """.formatted(own, folder, commands.strip()));
        // The shell's own status is 255 after any text, so the script gives the state that it reached.
        assertThat(program.out()).as(program.err()).endsWith("Suspended\n");
        // The module outlives the Operator by a moment.
        Program.run(folder, "timeout", 60, "sh", "-c", "until [ -s status ]; do sleep 0.2; done");
        assertThat(status).as("The module's exit status").hasContent("0");
        return program.out();
    }

    private Blocks recorded(int run) {
        Path dat = folder.resolve("test001/testS001R0" + run + ".dat");
        host.chain(dat, Bci2000.parameters(folder.resolve("none.prm")), Map.of())
                .succeeded();
        return Blocks.read(folder.resolve("out.stream"));
    }

    private String spell(HostCase speller) {
        run(batch("P3Speller"), speller, Map.of(), "Set parameter PostSequenceDuration 3.5s\n" + CONFIGURE + PLAY);
        return Pattern.compile("Selected command: (\\S+)")
                .matcher(HostCase.read(folder.resolve("test001/testS001.applog")))
                .results()
                .map(selection -> selection.group(1))
                .collect(Collectors.joining());
    }

    @Test
    void p3SpellerSpellsTheSecondRunWithAModelOfTheFirst() {
        HostCase speller = HostCase.speller(folder, 2).replay("--speller", "6x6");
        assertThat(spell(speller)).isEqualTo("6MK?");
        recorded(1).assertReplayed("BCI2000 system, P300", speller, Bci2000.ROUNDED_INPUT);
    }

    @Test
    void p3SpellerSpellsWithNoModelFile() {
        HostCase speller = HostCase.builtInSpeller(folder, 1).replay("--speller", "6x6");
        assertThat(spell(speller)).isEqualTo("T3OF");
        recorded(1).assertReplayed("BCI2000 system, builtin:speller", speller, Bci2000.ROUNDED_INPUT);
    }

    @Test
    void inGermanASecondRunCarriesOnWithTheSamePerson() {
        Path state = folder.resolve("person.state");
        HostCase trained = HostCase.imagery(folder);
        HostCase first = Bci2000.asDat(trained, "--save-state", state);
        HostCase second = Bci2000.asDat(trained, "--state", state);
        // CursorTask sets its own cues, and fails on recorded ones.
        run(
                batch("P3Speller").replace("P3Speller --local", "DummyApplication --local"),
                first,
                Installation.german(folder),
                CONFIGURE + PLAY + PLAY);
        recorded(1).assertReplayed("BCI2000 system, motor imagery", first, Math.ulp(1f));
        recorded(2).assertReplayed("BCI2000 system, second run", second, Math.ulp(1f));
    }

    @Test
    void aWrongModelIsLoggedAndThenAServerMovesTheCursor() throws IOException {
        HostCase imagery = Bci2000.asDat(HostCase.imagery(folder));
        try (Installation.Server server = new Installation.Server()) {
            String wrong = "Set parameter PlaybackStates 0\nSet parameter DecoderModel absent.model\n";
            String right = "Load parameterfile %s\nSet parameter DecoderServer %s\n"
                    .formatted(folder.resolve("own.prm"), server.address());
            String log = run(batch("CursorTask"), imagery, Map.of(), wrong + CONFIGURE + right + CONFIGURE + PLAY);
            assertThat(log).contains("absent.model");
        }
        assertThat(recorded(1).states().stream()
                        .map(states -> states.get("CursorPosX"))
                        .filter(x -> x > 0))
                .anyMatch(x -> x < 1500)
                .anyMatch(x -> x > 2500);
    }
}
