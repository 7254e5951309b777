package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bcialign.spi.Adapt;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Tools;

/** The MATLAB package, in one GNU Octave that takes a line at a time. */
final class ViaMatlab
        implements EntryPoint,
                EntryPoint.Trains,
                EntryPoint.Predicts,
                EntryPoint.Classifies,
                EntryPoint.Aligns,
                EntryPoint.Evaluates,
                EntryPoint.Compares,
                EntryPoint.Spells {
    private static final String END = "-- end --";

    private final SimulatedLab lab;
    private Process octave;

    ViaMatlab(SimulatedLab lab) {
        this.lab = lab;
    }

    @Override
    public void train(String pipeline, Path model) {
        assertThat(printed(
                        "bcialign.train('motor-imagery.yaml', %s, 'exclude', %s, 'file', %s);",
                        pipeline, SimulatedLab.NEWCOMER, model))
                .isEmpty();
    }

    @Override
    public double[] predict(String model, Adapt adapt, double abstain) {
        return numbers(
                "[names, s] = bcialign.predict(%s, %s, 'events', {'1', '2'}, 'adapt', %s, 'abstain', str2double(%s));"
                        + " [~, k] = ismember(names, {'left', 'right'}); result = [s; k - 1];",
                model, lab.recordingOf(SimulatedLab.NEWCOMER), adapt, abstain);
    }

    @Override
    public double[] classify(String pipeline, Adapt adapt) {
        return numbers(
                "a = load('trials.mat'); b = load('new.mat'); model = bcialign.train(a.X, a.y, %s, 'rate', a.rate);"
                        + " [~, ~, p] = bcialign.predict(model, b.X, 'adapt', %s); result = p(:, 2);",
                pipeline, adapt);
    }

    @Override
    public double[] align(String method, Adapt adapt) {
        return numbers(
                "a = load('trials.mat'); result = permute(bcialign.align(a.X, %s, 'adapt', %s), [2 1 3]);",
                method, adapt);
    }

    @Override
    public double[] evaluate(String pipeline, Adapt adapt) {
        return numbers(
                "scores = bcialign.evaluate('motor-imagery.yaml', %s, 'adapt', %s); result = scores.auc;",
                pipeline, adapt);
    }

    @Override
    public String compare(String pipeline) {
        return printed("found = bcialign.compare('motor-imagery.yaml', %s, 'script.mat'); disp(found.text);", pipeline);
    }

    @Override
    public String spell(String model) {
        return printed(
                "[first, corrected] = bcialign.spell(%s, 'spelling.mat', 'grid', reshape(%s, 3, 3)', 'sequences', str2double(%s));"
                        + " disp([first ' ' corrected]);",
                model, SimulatedLab.LETTERS, SimulatedLab.SEQUENCES);
    }

    @Override
    public void close() {
        if (octave != null) {
            send("exit");
            assertThat(octave.onExit()).succeedsWithin(Duration.ofMinutes(1));
        }
    }

    private double[] numbers(String code, Object... texts) {
        String printed = printed(code + " disp(num2hex(result(:)));", texts);
        assertThat(printed).doesNotContain("error");
        return printed.lines()
                .mapToDouble(bits -> Double.longBitsToDouble(Long.parseUnsignedLong(bits, 16)))
                .toArray();
    }

    /** Each {@code %s} in the code becomes a quoted text. */
    private String printed(String code, Object... texts) {
        if (octave == null) {
            start();
        }
        Object[] quoted = Stream.of(texts)
                .map(text -> "'" + text.toString().replace("'", "''") + "'")
                .toArray();
        send("try, " + code.formatted(quoted) + " catch failure, disp(['error: ' failure.message]); end; disp('" + END
                + "'); fflush(stdout);");
        return octave.inputReader()
                .lines()
                .takeWhile(line -> !line.equals(END))
                .collect(Collectors.joining("\n"))
                .strip();
    }

    private void start() {
        ProcessBuilder builder = new ProcessBuilder(
                        Tools.program("octave-cli").toString(),
                        "--quiet",
                        "--norc",
                        "--no-history",
                        "--path",
                        Installation.home().resolve("matlab/toolbox").toString())
                .directory(lab.file("").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().remove("BCIALIGN_HOME");
        try {
            octave = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void send(String line) {
        try {
            octave.outputWriter().append(line).append('\n').flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
