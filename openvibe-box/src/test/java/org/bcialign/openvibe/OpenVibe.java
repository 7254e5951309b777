package org.bcialign.openvibe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;

/** The user's OpenViBE, with our plugin built against it and loaded from a folder of the test's. */
record OpenVibe(Path home, Path build) {
    private static OpenVibe built;

    static synchronized OpenVibe withPlugin() {
        Path home = HostCase.hostHome("OPENVIBE_HOME");
        if (built == null) {
            Path target = Shared.root().resolve("openvibe-box/target");
            Path build = target.resolve("plugin");
            Program.run(
                            target,
                            "cmake",
                            "-S",
                            Installation.home().resolve("openvibe-box"),
                            "-B",
                            build,
                            "-DOPENVIBE_HOME=" + home,
                            "-DCMAKE_INSTALL_PREFIX=" + build.resolve("installed"),
                            "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Wno-unused-parameter -Werror")
                    .succeeded();
            Program.run(target, "cmake", "--build", build, "--parallel", "2", "--target", "install")
                    .succeeded();
            HostCase.write(
                    build.resolve("test.conf"),
                    "Include = ${Path_Data}/kernel/openvibe.conf\nKernel_Plugins = ${Kernel_PluginsPatternLinux};"
                            + build + "/installed/lib/libopenvibe-plugins-*.so\n");
            built = new OpenVibe(home, build);
        }
        return built;
    }

    /** A copy of a scenario that ships. */
    Path ready(String name, Path folder) throws IOException {
        return Files.copy(build.resolve("installed/share/openvibe/scenarios/bcialign/" + name), folder.resolve(name));
    }

    Program play(Path scenario) {
        return play(scenario, Map.of(), 1);
    }

    /** Starts and stops the scenario so many times in one process. */
    Program play(Path scenario, Map<String, String> variables, int times) {
        Path commands = scenario.resolveSibling("commands.txt");
        HostCase.write(
                commands,
                "[Init]\n[LoadKernel]\nConfigurationFile: " + build.resolve("test.conf")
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

    static List<String> stimulations(Path csv) {
        return HostCase.table(HostCase.read(csv), ",").get("Event Id");
    }
}
