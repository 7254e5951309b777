package org.bcialign.bci2000;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bcialign.formats.recording.bci2000.Parameters;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Program;

/** The user's BCI2000 tree, with our module and tools built in it. */
record Bci2000(Path home) {
    /** BCI2000 rounds calibrated samples to float32, which whitening magnifies. */
    static final double ROUNDED_INPUT = 1e-5;

    private static Bci2000 built;

    static synchronized Bci2000 withFilters() {
        Path home = HostCase.hostHome("BCI2000_HOME");
        if (built == null) {
            HostCase.install("bci2000", home, "bci2000-filter", Map.of());
            built = new Bci2000(home);
        }
        return built;
    }

    /** Each parameter is its type, name and value, as in {@code float DecoderStep= 1s}. */
    static Path parameters(Path file, String... lines) {
        HostCase.write(
                file, Stream.of(lines).map(line -> "Filtering " + line + "\r\n").collect(Collectors.joining()));
        return file;
    }

    /** The case with its recording as a .dat file, and replayed from that, since it holds only float32. */
    static HostCase asDat(HostCase each, Object... options) {
        return each.on(each.converted(".dat"))
                .replay(Stream.concat(
                                Stream.of("TargetCode=1", "TargetCode=2", "TargetCode=3", "target", "nontarget")
                                        .flatMap(code -> Stream.of("--event", code)),
                                Stream.of(options))
                        .toArray());
    }

    static String model(Object model) {
        return "string DecoderModel= " + Parameters.encode(model.toString());
    }

    /** Runs a recording through command-line filters, to out.stream beside the parameters. */
    Program chain(Path recording, Path parameters, Map<String, String> variables, String... filters) {
        Map<String, String> all = new HashMap<>(variables);
        all.put("TOOLS", home.resolve("tools/cmdline").toString());
        String pipe =
                Stream.of(filters).map(name -> " | \"$TOOLS/" + name + "\"").collect(Collectors.joining());
        return Program.run(
                parameters.getParent(),
                all,
                "bash",
                "-c",
                "set -o pipefail; \"$TOOLS/bci_dat2stream\" --parameters=\"$2\" < \"$1\"" + pipe + " > out.stream",
                "chain",
                recording,
                parameters);
    }

    /** Runs an Operator script, which must bind to loopback, on a display of its own. */
    Program operate(Path folder, Map<String, String> variables, String script) {
        Path file = folder.resolve("script.bat");
        HostCase.write(file, script);
        Map<String, String> all = new HashMap<>(variables);
        all.put("HOME", folder.toString());
        // The usual port may belong to an Operator that is still ending.
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            all.put("BCI2000TelnetAddress", "127.0.0.1:" + free.getLocalPort());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Program.run(folder, all, "xvfb-run", "--auto-servernum", home.resolve("prog/BCI2000Shell"), file);
    }
}
