package org.bcialign.core.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Training;

/**
 * The sources as they enter one stage, from which that stage and the later ones can be fitted again.
 *
 * @param stage the position of that stage
 */
public record KeptSources(int stage, List<Domain> sources, List<String> classes, long seed) {
    /** Where a pipeline keeps its sources: past the signal itself, and only if a stage from there on wants a target. */
    static OptionalInt position(List<ConfiguredStage> links) {
        int position = links.size();
        while (position > 0 && !getsSignal(links, position - 1)) {
            position--;
        }
        while (position < links.size() && links.get(position).isPerDomain()) {
            position++;
        }
        return links.stream().skip(position).anyMatch(ConfiguredStage::learnsFromTarget)
                ? OptionalInt.of(position)
                : OptionalInt.empty();
    }

    private static boolean getsSignal(List<ConfiguredStage> links, int position) {
        return links.get(position).takes() == Kind.TRIALS
                || (position > 0 && links.get(position - 1).stage().name().equals("flatten"));
    }

    Training training(Domain target, Notices notices) {
        return new Training(sources, Optional.of(target), classes, seed, notices);
    }

    State toState() {
        return State.EMPTY
                .with("stage", stage)
                .with("seed", Long.toString(seed))
                .with(
                        "classes",
                        classes.stream()
                                .map(name -> State.EMPTY.with("name", name))
                                .toList())
                .with("domains", sources.stream().map(KeptSources::stored).toList());
    }

    static KeptSources fromState(State stored, List<ConfiguredStage> links) {
        int stage = (int) stored.number("stage");
        if (stage < 0 || stage >= links.size() || !stored.text("seed").matches("-?\\d{1,19}")) {
            throw damaged();
        }
        List<String> classes =
                stored.parts("classes").stream().map(part -> part.text("name")).toList();
        List<Domain> sources = stored.parts("domains").stream()
                .map(part -> domain(part, links.get(stage).takes(), classes.size()))
                .toList();
        return new KeptSources(stage, sources, classes, new java.math.BigInteger(stored.text("seed")).longValue());
    }

    private static State stored(Domain domain) {
        Matrix rows = domain.data().kind() == Kind.FEATURES
                ? domain.features()
                : Matrix.ofRows(
                        domain.covariances().stream().map(KeptSources::triangle).toArray(double[][]::new));
        return State.EMPTY
                .with("subject", domain.subject())
                .with("session", domain.session())
                .with(
                        "labels",
                        Matrix.ofRows(
                                Arrays.stream(domain.labels()).asDoubleStream().toArray()))
                .with("rows", rows);
    }

    private static Domain domain(State stored, Kind kind, int classes) {
        Matrix rows = stored.matrix("rows");
        int[] labels = Arrays.stream(stored.matrix("labels").values())
                .mapToInt(label -> (int) label)
                .toArray();
        if (Arrays.stream(labels).anyMatch(label -> label < Domain.REST || label >= classes)) {
            throw damaged();
        }
        Data data = kind == Kind.FEATURES
                ? new Features(rows)
                : new Covariances(IntStream.range(0, rows.rows())
                        .mapToObj(trial -> symmetric(rows.row(trial)))
                        .toList());
        return new Domain(stored.text("subject"), stored.text("session"), data, labels);
    }

    private static double[] triangle(Matrix symmetric) {
        int size = symmetric.rows();
        double[] triangle = new double[size * (size + 1) / 2];
        for (int row = 0; row < size; row++) {
            System.arraycopy(symmetric.values(), row * size, triangle, row * (row + 1) / 2, row + 1);
        }
        return triangle;
    }

    private static Matrix symmetric(double[] triangle) {
        int size = (int) Math.sqrt(2.0 * triangle.length);
        if (size * (size + 1) / 2 != triangle.length) {
            throw damaged();
        }
        return Matrix.of(size, size, (i, j) -> triangle[Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j)]);
    }

    private static InputException damaged() {
        return new InputException("The stored sources do not fit the pipeline. Train the model again.");
    }
}
