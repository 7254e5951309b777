package org.bcialign.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * A real recording, and a model that has not seen that person, to play in a host.
 *
 * @param model a file, or a built-in model's name
 * @param replayed the rows of {@code replay} on the recording, by column
 */
public record HostCase(Path folder, Object model, Path study, Path recording, Map<String, List<String>> replayed) {
    private static final String CELLS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ123456789_";

    public static HostCase imagery(Path folder) {
        return of(
                folder,
                "physionet-hands",
                "ea-csp-lda",
                "S042",
                Shared.handRuns("S042").get(0));
    }

    public static HostCase p300(Path folder) {
        return of(folder, "gtec-p300", "ea-xdawn-rgc", "S5", Shared.path("data/gtec-p300/S5.mat"));
    }

    /** Not yet replayed, as its codes become the host's only when it is converted. */
    public static HostCase lights(Path folder) {
        return new HostCase(
                folder,
                "builtin:ssvep(13,17,21)",
                Shared.study("ssvep-exoskeleton"),
                Shared.path("data/ssvep-exoskeleton/subject03/session1_raw.fif"),
                Map.of());
    }

    /** BCI2000's own sample of a speller, whose first run says T3OF, with a model of the other run. Not yet replayed. */
    public static HostCase speller(Path folder, int run, Object... options) {
        HostCase bare = builtInSpeller(folder, run);
        Path model = folder.resolve("speller.model");
        command(List.of("train", bare.study, "--out", model), options);
        return bare.with(model);
    }

    /** The same with builtin:speller. */
    public static HostCase builtInSpeller(Path folder, int run) {
        Path study = folder.resolve("speller.yaml");
        write(study, """
                paradigm: erp
                files: '%s'
                select: {subject: ["%d"]}
                classes: {nontarget: nontarget, target: target}
                filter: {type: butterworth, order: 4, band: [1, 20]}
                window: [0, 0.8]
                decimate: 6
                """.formatted(Shared.path("data/bci2000/eeg3_{subject}.dat"), 3 - run));
        return new HostCase(
                folder, "builtin:speller", study, Shared.path("data/bci2000/eeg3_" + run + ".dat"), Map.of());
    }

    private static HostCase of(Path folder, String name, String pipeline, String subject, Path recording) {
        Path model = folder.resolve(name + " für alle.model");
        command(List.of("train", Shared.study(name), "--pipeline", pipeline, "--exclude", subject, "--out", model));
        return new HostCase(folder, model, Shared.study(name), recording, Map.of()).replay();
    }

    public HostCase with(Object otherModel) {
        return new HostCase(folder, otherModel, study, recording, Map.of());
    }

    public HostCase on(Path otherRecording) {
        return new HostCase(folder, model, study, otherRecording, Map.of());
    }

    public HostCase replay(Object... options) {
        Path csv = folder.resolve("replayed.csv");
        command(List.of("replay", model, recording, "--out", csv), options);
        return new HostCase(folder, model, study, recording, table(read(csv), ","));
    }

    /** Runs a command in this process, which saves starting Java for each, and gives its output. */
    public static String command(List<?> arguments, Object... more) {
        StringWriter out = new StringWriter();
        String[] all = Stream.concat(arguments.stream(), Stream.of(more))
                .map(Object::toString)
                .toArray(String[]::new);
        try {
            // The commands' module is built after this one.
            Object status = Class.forName("org.bcialign.cli.Main")
                    .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
                    .invoke(null, new PrintWriter(out), new PrintWriter(out), all);
            assertThat(status).as(out.toString()).isEqualTo(0);
            return out.toString();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The letter of a 6 x 6 grid, whose rows and columns count from 1. */
    public static String letter(int row, int column) {
        return String.valueOf(CELLS.charAt(6 * (row - 1) + column - 1));
    }

    /** Installs as a user does. The build stays, so that only changed sources are compiled the next time. */
    public static Path install(String host, Path home, String module, Map<String, String> variables) {
        Path build = Shared.root().resolve(module + "/target/host");
        try {
            Files.createDirectories(build);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Program run = Program.run(
                build, variables, Installation.home().resolve("bin/bcialign"), "install", host, home, "--build", build);
        assertThat(run.succeeded().err())
                .as("The tests play the files that are installed")
                .doesNotContain("so it stays");
        return build;
    }

    /** The folder in an environment variable. Without it, the calling tests are skipped. */
    public static Path hostHome(String variable) {
        String home = System.getenv().getOrDefault(variable, "");
        if (home.isEmpty()) {
            System.out.println("Skipped: " + variable + " is not set.");
        }
        Assumptions.assumeFalse(home.isEmpty(), variable + " is not set.");
        return Path.of(home).toAbsolutePath();
    }

    /** The recording, converted for a host to play. */
    public Path converted(String ending) {
        Path file = folder.resolve(recording.getFileName() + ending);
        command(List.of("convert", recording, file, "--study", study));
        return file;
    }

    /** As a host gives them: 0 for a flagged trial. */
    public double[] scores() {
        return replayed.get("score").stream()
                .mapToDouble(cell -> cell.isEmpty() || cell.equals("NaN") ? 0 : Double.parseDouble(cell))
                .toArray();
    }

    /** Lints each source once, with the first of the build's commands that compiles it. A pass is noted in the folder. */
    public static void tidy(Path folder, Path build, Path... sources) throws IOException {
        Path passed = folder.resolve("tidied.txt");
        String linted = textUnder(
                sources[0].getParent(),
                Installation.home().resolve("native/include"),
                Shared.root().resolve(".clang-tidy"));
        if (Files.exists(passed) && read(passed).equals(linted)) {
            return;
        }
        List<String> commands =
                List.of(read(build.resolve("compile_commands.json")).split("\\[\n\\{|\n},\n\\{|\n}\n]"));
        String chosen = Stream.of(sources)
                .map(source -> commands.stream()
                        .filter(command -> command.contains("\"" + source + "\""))
                        .findFirst()
                        .orElseThrow())
                .collect(Collectors.joining("},{", "[{", "}]"));
        // Clang 14 knows that standard only by its provisional name.
        write(folder.resolve("compile_commands.json"), chosen.replace("++23", "++2b"));
        Stream.of(sources)
                .parallel()
                .forEach(source -> Program.run(
                                folder,
                                "clang-tidy",
                                "--quiet",
                                // OpenViBE's own headers trip this one.
                                "--checks=-clang-analyzer-core.uninitialized.UndefReturn",
                                "-p",
                                ".",
                                "--config-file=" + Shared.root().resolve(".clang-tidy"),
                                source)
                        .succeeded());
        write(passed, linted);
    }

    private static String textUnder(Path... roots) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path root : roots) {
            try (Stream<Path> files = Files.walk(root)) {
                files.filter(Files::isRegularFile).sorted().forEach(file -> text.append(read(file)));
            }
        }
        return text.toString();
    }

    /** A table without quoting, by column. */
    public static Map<String, List<String>> table(String text, String separator) {
        List<String[]> rows =
                text.lines().map(line -> line.split(separator, -1)).toList();
        Map<String, List<String>> columns = new LinkedHashMap<>();
        for (int i = 0; i < rows.get(0).length; i++) {
            int column = i;
            columns.put(
                    rows.get(0)[i],
                    rows.stream().skip(1).map(row -> row[column]).toList());
        }
        return columns;
    }

    public static double[] numbers(List<String> cells) {
        return cells.stream().mapToDouble(Double::parseDouble).toArray();
    }

    /** Asserts the agreement, and prints it for the record. */
    public static void assertClose(String what, double[] actual, double[] expected, double tolerance) {
        assertThat(expected).isNotEmpty();
        assertThat(actual.length).as(what).isEqualTo(expected.length);
        double worst = IntStream.range(0, actual.length)
                .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
                .max()
                .orElseThrow();
        System.out.printf(Locale.ROOT, "%s: %d values, largest difference %.1e%n", what, actual.length, worst);
        assertThat(worst).as(what).isLessThanOrEqualTo(tolerance);
    }

    public static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
