package org.bcialign.bci2000;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Program;
import org.junit.jupiter.api.AfterEach;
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
    /** Drawing takes most of an unpaced playback's time. */
    private static final String SMALL = "Set parameter WindowWidth 120\nSet parameter WindowHeight 120\n";

    private static final String PLAY = "Start\nWait for Suspended 500\n";

    private static Bci2000 host;

    @TempDir
    Path folder;

    @BeforeAll
    static void prepare() {
        host = Bci2000.withFilters();
    }

    /**
     * Each module inherits the Operator's listening sockets. While one of them outlives it, the next Operator cannot
     * listen, and says "Could not start up system".
     */
    @AfterEach
    void endTheModules() {
        Path processes = folder.resolve("processes");
        if (Files.exists(processes)) {
            Stream.of(HostCase.read(processes).strip().split("\\s+"))
                    .flatMap(id -> ProcessHandle.of(Long.parseLong(id)).stream())
                    .forEach(ProcessHandle::destroyForcibly);
            Program.run(folder, "timeout", 60, "sh", "-c", "while ss -ltn | grep -q ':400[012] '; do sleep 0.2; done")
                    .succeeded();
        }
    }

    private static String batch(String name) {
        return HostCase.read(host.home().resolve("batch/" + name + ".bat"));
    }

    /** The batch file, with each module started by a script that notes its process and its exit status. */
    private String watched(String batch) {
        Path watched = folder.resolve("watched");
        HostCase.write(watched, """
                #!/bin/sh
                name=$1
                shift
                "./$name" "$@" &
                echo $$ $! >> '%1$s/processes'
                wait $!
                echo $? > '%1$s'/"$name.status"
                """.formatted(folder));
        assertThat(watched.toFile().setExecutable(true)).isTrue();
        assertThat(batch).contains("Startup system localhost");
        return batch.replace("Start executable", "Start executable " + watched)
                // A stock module that is killed leaves its lock behind.
                .replace("--local", "--local --AllowMultipleInstances")
                .replace("Wait for Connected", "Wait for Connected 120");
    }

    /**
     * A batch file, with the recording in place of its generator, and then these commands.
     *
     * <p>Two faults of BCI2000 on Linux shape this. FilePlayback's clock stops for good when it falls behind, so the
     * playback is not paced. A script's Quit and Shutdown never return, so the Operator ends with its display.
     */
    private String run(String shipped, HostCase each, Map<String, String> variables, String commands) {
        String batch = watched(shipped.replace(
                "SignalGenerator --local",
                "FilePlayback --local --EvaluateTiming=0 --PlaybackFileName=" + each.recording()));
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
        String status = "BcialignSignalProcessing.status";
        Program.run(folder, "timeout", 60, "sh", "-c", "until [ -s " + status + " ]; do sleep 0.2; done");
        assertThat(folder.resolve(status)).as("The module's exit status").hasContent("0");
        return program.out();
    }

    private Blocks recorded(int run) {
        Path dat = folder.resolve("test001/testS001R0" + run + ".dat");
        host.chain(dat, Bci2000.parameters(folder.resolve("none.prm")), Map.of())
                .succeeded();
        return Blocks.read(folder.resolve("out.stream"));
    }

    private String spell(HostCase speller) {
        run(
                batch("P3Speller_Bcialign"),
                speller,
                Map.of(),
                "Set parameter PostSequenceDuration 3.5s\n" + SMALL + CONFIGURE + PLAY);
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
    void theBuiltInSpellersBatchFileIsReady() {
        assertConfiguresOnceChannelsAreNamed("P3Speller_Builtin", "builtin:speller");
    }

    @Test
    void theBuiltInCursorsBatchFileIsReady() {
        assertConfiguresOnceChannelsAreNamed("CursorTask_Builtin", "builtin:hands");
    }

    private void assertConfiguresOnceChannelsAreNamed(String name, String model) {
        Program program =
                host.operate(folder, Map.of(), watched(batch(name)) + """
                Set parameter SourceCh 4
                Set parameter Source stringlist ChannelNames= 4 C3 Cz C4 Pz
                Set parameter DataDirectory "%s"
                %s
                Echo "${Get parameter DecoderModel}"
                Get system state
                """.formatted(folder, CONFIGURE.strip()));
        assertThat(program.out()).as(program.err()).contains(model).endsWith("Resting\n");
    }

    @Test
    void inGermanASecondRunCarriesOnWithTheSamePerson() {
        Path state = folder.resolve("person.state");
        HostCase trained = HostCase.imagery(folder);
        HostCase first = Bci2000.asDat(trained, "--save-state", state);
        HostCase second = Bci2000.asDat(trained, "--state", state);
        // CursorTask sets its own cues, and fails on recorded ones.
        run(
                batch("P3Speller_Bcialign").replace("P3Speller --local", "DummyApplication --local"),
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
            String log = run(
                    batch("CursorTask_Bcialign"),
                    imagery,
                    Map.of(),
                    SMALL + wrong + CONFIGURE + right + CONFIGURE + PLAY);
            assertThat(log).contains("absent.model");
        }
        assertThat(recorded(1).states().stream()
                        .map(states -> states.get("CursorPosX"))
                        .filter(x -> x > 0))
                .anyMatch(x -> x < 1500)
                .anyMatch(x -> x > 2500);
    }
}
