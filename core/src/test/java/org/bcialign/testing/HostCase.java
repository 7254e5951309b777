package org.bcialign.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * A real recording, and a model trained without that person, to play in a host.
 *
 * @param replayed the rows of {@code replay} on the recording, by column
 */
public record HostCase(Path model, Path study, Path recording, Map<String, List<String>> replayed) {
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

    /** BCI2000's own sample: trained on one run of a speller, to play the other. */
    public static HostCase speller(Path folder, Object... options) {
        Path study = folder.resolve("speller.yaml");
        write(study, """
                paradigm: erp
                files: '%s'
                select: {subject: ["1"]}
                classes: {nontarget: nontarget, target: target}
                filter: {type: butterworth, order: 4, band: [1, 20]}
                window: [0, 0.8]
                decimate: 6
                """.formatted(Shared.path("data/bci2000/eeg3_{subject}.dat")));
        Path model = folder.resolve("speller.model");
        Installation.run(
                folder,
                Stream.concat(Stream.of("train", study, "--out", model), Stream.of(options))
                        .toArray());
        return replaying(folder, model, study, Shared.path("data/bci2000/eeg3_2.dat"));
    }

    public static HostCase replaying(Path folder, Path model, Path study, Path recording, Object... options) {
        Path csv = folder.resolve("replayed.csv");
        Installation.run(
                folder,
                Stream.concat(Stream.of("replay", model, recording, "--out", csv), Stream.of(options))
                        .toArray());
        return new HostCase(model, study, recording, table(read(csv), ","));
    }

    private static HostCase of(Path folder, String name, String pipeline, String subject, Path recording) {
        Path model = folder.resolve(name + " für alle.model");
        Installation.run(
                folder, "train", Shared.study(name), "--pipeline", pipeline, "--exclude", subject, "--out", model);
        return replaying(folder, model, Shared.study(name), recording);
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
    public Path converted(String ending, Object... options) {
        Path file = Path.of(model.resolveSibling(recording.getFileName()) + ending);
        Installation.run(
                model.getParent(),
                Stream.concat(Stream.of("convert", recording, file, "--study", study), Stream.of(options))
                        .toArray());
        return file;
    }

    /** The cells that {@code replay} picks in a 6 x 6 speller, each as row,column. */
    public List<String> cells() {
        String report = Installation.run(
                        model.getParent(), "replay", model, recording, "--speller", "6x6", "--out", "spelt.csv")
                .out();
        return Pattern.compile("row (\\d), column (\\d)")
                .matcher(report)
                .results()
                .map(cell -> cell.group(1) + "," + cell.group(2))
                .toList();
    }

    /** As a host gives them: 0 for a flagged trial. */
    public double[] scores() {
        return replayed.get("score").stream()
                .mapToDouble(cell -> cell.isEmpty() || cell.equals("NaN") ? 0 : Double.parseDouble(cell))
                .toArray();
    }

    /** Lints each source once, with the first of the build's commands that compiles it. */
    public static void tidy(Path folder, Path build, Path... sources) {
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
