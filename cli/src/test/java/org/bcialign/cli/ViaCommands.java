package org.bcialign.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Notices;

/** The commands. */
record ViaCommands(SimulatedLab lab)
        implements EntryPoint,
                EntryPoint.Trains,
                EntryPoint.Predicts,
                EntryPoint.Aligns,
                EntryPoint.Evaluates,
                EntryPoint.Compares,
                EntryPoint.Decodes,
                EntryPoint.Spells {
    private static final List<String> EVENTS = List.of("--event", "1", "--event", "2");

    @Override
    public void train(String pipeline, Path model) {
        Cli.run("train", lab.study(), "--pipeline", pipeline, "--exclude", SimulatedLab.NEWCOMER, "--out", model)
                .succeeded();
    }

    @Override
    public double[] predict(String model, Adapt adapt, double abstain) {
        List<Map<String, String>> rows = decode("predict", model, "--adapt", adapt, "--abstain", abstain);
        return DoubleStream.concat(
                        Arrays.stream(Cli.numbers(rows, "score")),
                        Cli.column(rows, "predicted").stream().mapToDouble(List.of("left", "right")::indexOf))
                .toArray();
    }

    @Override
    public double[] align(String method, Adapt adapt) {
        Cli.run(
                        "align",
                        lab.file("trials.yaml"),
                        "--method",
                        method,
                        "--adapt",
                        adapt,
                        "--keep-flagged",
                        "--out",
                        lab.file("aligned"))
                .succeeded();
        return SimulatedLab.flat(MatFile.read(
                lab.file("aligned/tri.mat"),
                Notices.IGNORE,
                root -> root.at("X").numbers().pages(0, 1, 2)));
    }

    @Override
    public double[] evaluate(String pipeline, Adapt adapt) {
        Path results = lab.file("results of " + pipeline + " " + adapt);
        Cli.run("evaluate", lab.study(), "--pipeline", pipeline, "--adapt", adapt, "--out", results)
                .succeeded();
        return Cli.numbers(Cli.table(results.resolve("scores.csv")), "auc");
    }

    @Override
    public String compare(String pipeline) {
        return Cli.run("compare", lab.study(), "--pipeline", pipeline, "--against", lab.file("script.mat"))
                .out()
                .strip();
    }

    @Override
    public double[] live(String model) {
        return Cli.numbers(decode("replay", model), "score");
    }

    @Override
    public String spell(String model) {
        String printed = Cli.run(
                        "replay",
                        model,
                        lab.file("spelling.mat"),
                        "--speller",
                        SimulatedLab.SIDE + "x" + SimulatedLab.SIDE,
                        "--letters",
                        SimulatedLab.LETTERS,
                        "--sequences",
                        SimulatedLab.SEQUENCES,
                        "--out",
                        lab.file("flashes.csv"))
                .succeeded()
                .out();
        return Pattern.compile("(?m)^(?:Spelt|Corrected): +(\\w+)")
                .matcher(printed)
                .results()
                .map(text -> text.group(1))
                .collect(Collectors.joining(" "));
    }

    private List<Map<String, String>> decode(String command, String model, Object... options) {
        Path out = lab.file("decisions.csv");
        Cli.run(command, model, lab.recordingOf(SimulatedLab.NEWCOMER), EVENTS, List.of(options), "--out", out)
                .succeeded();
        return Cli.table(out);
    }
}
