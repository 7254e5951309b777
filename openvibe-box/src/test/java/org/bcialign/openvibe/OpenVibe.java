package org.bcialign.openvibe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Program;
import org.junit.jupiter.api.Assumptions;

/** The user's OpenViBE, with our plugin installed in it. */
record OpenVibe(Path home, Path build) {
    private static OpenVibe built;

    static synchronized OpenVibe withPlugin() {
        Path home = HostCase.hostHome("OPENVIBE_HOME");
        if (built == null) {
            Map<String, String> strict = Map.of("CXXFLAGS", "-Wall -Wextra -Wno-unused-parameter -Werror");
            built = new OpenVibe(home, HostCase.install("openvibe", home, "openvibe-box", strict));
        }
        return built;
    }

    /** A copy of a scenario that ships. */
    Path ready(String name, Path folder) throws IOException {
        return Files.copy(home.resolve("share/openvibe/scenarios/bcialign/" + name), folder.resolve(name));
    }

    /** A file of OpenViBE's extras or Designer. A test that needs one is skipped on the SDK alone. */
    Path stock(String name) {
        Assumptions.assumeTrue(Files.exists(home.resolve(name)), "This OpenViBE has no " + name);
        return home.resolve(name);
    }

    /** Plays the scenario in the Designer, on a display of its own, and gives the log. */
    String design(Path scenario) {
        return Program.run(
                        scenario.getParent(),
                        Map.of("HOME", scenario.getParent().toString()),
                        "xvfb-run",
                        "--auto-servernum",
                        stock("openvibe-designer.sh"),
                        "--invisible",
                        "--no-check-color-depth",
                        "--no-session-management",
                        "--play-fast",
                        scenario)
                .succeeded()
                .out();
    }

    Program play(Path scenario) {
        return play(scenario, Map.of(), 1);
    }

    /** Starts and stops the scenario so many times in one process. */
    Program play(Path scenario, Map<String, String> variables, int times) {
        Path commands = scenario.resolveSibling("commands.txt");
        HostCase.write(
                commands,
                "[Init]\n[LoadKernel]\nConfigurationFile: " + home.resolve("share/openvibe/kernel/openvibe.conf")
                        + "\n[LoadScenario]\nScenarioName: it\nScenarioFile: " + scenario + "\n"
                        + "[RunScenario]\nScenarioList: {it}\nPlayMode: 1\nMaximumExecutionTime: 1000\n".repeat(times));
        Map<String, String> all = new HashMap<>(variables);
        all.put("LD_LIBRARY_PATH", home.resolve("lib").toString());
        all.put("HOME", scenario.getParent().toString());
        return Program.run(
                scenario.getParent(),
                all,
                home.resolve("bin/openvibe-scenario-player"),
                "--mode=c",
                "--command-file=" + commands);
    }

    /** The values of a CSV file that OpenViBE wrote, by column, without the times and the events. */
    static List<double[]> values(Path csv) {
        return HostCase.table(HostCase.read(csv), ",").entrySet().stream()
                .skip(2)
                .filter(column -> !column.getKey().startsWith("Event "))
                .map(column -> HostCase.numbers(column.getValue()))
                .toList();
    }

    /** What the chosen rows and columns spell, from the folder's rows.csv and columns.csv. */
    static String spelt(Path folder) {
        List<String> rows = stimulations(folder.resolve("rows.csv"));
        List<String> columns = stimulations(folder.resolve("columns.csv"));
        return IntStream.range(0, rows.size())
                .mapToObj(i -> HostCase.letter(
                        Integer.parseInt(rows.get(i)) - 0x8100, Integer.parseInt(columns.get(i)) - 0x8106))
                .collect(Collectors.joining());
    }

    static List<String> stimulations(Path csv) {
        return HostCase.table(HostCase.read(csv), ",").get("Event Id");
    }
}
