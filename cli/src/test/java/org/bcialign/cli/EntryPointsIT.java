package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.spi.Adapt;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each job gives the same result through every entry point that offers it. The people are simulated. */
class EntryPointsIT {
    private static final String HANDS = "builtin:hands";

    @TempDir
    static Path folder;

    private static SimulatedLab lab;
    private static ViaCommands commands;
    private static List<EntryPoint> entries;
    private static String trained;

    @BeforeAll
    static void open() {
        lab = new SimulatedLab(folder);
        commands = new ViaCommands(lab);
        entries = List.of(commands, new ViaJava(lab), new ViaGrpc(lab), new ViaC(lab), new ViaMatlab(lab));
        commands.train("ea-csp-lda", lab.file("hands.model"));
        trained = lab.file("hands.model").toString();
    }

    @AfterAll
    static void close() {
        entries.forEach(EntryPoint::close);
    }

    @TestFactory
    Stream<DynamicTest> train() {
        return Stream.of("ea-csp-lda", "untrained")
                .flatMap(pipeline -> numbers(pipeline, EntryPoint.Trains.class, entry -> {
                    Path model = lab.file(entry.getClass().getSimpleName() + pipeline);
                    entry.train(pipeline, model);
                    return commands.predict(model.toString(), Adapt.OFFLINE, 0);
                }));
    }

    @TestFactory
    Stream<DynamicTest> predict() {
        return Stream.concat(
                numbers(
                        "a model file, offline",
                        EntryPoint.Predicts.class,
                        entry -> entry.predict(trained, Adapt.OFFLINE, 0)),
                same(
                        HANDS + ", causal, abstaining",
                        EntryPoint.Predicts.class,
                        entry -> entry.predict(HANDS, Adapt.CAUSAL, 0.6),
                        first -> assertThat(first).contains(-1, 0, 1),
                        EntryPointsIT::assertSameNumbers));
    }

    @TestFactory
    Stream<DynamicTest> classifyArrays() {
        return Stream.of(Adapt.values())
                .flatMap(adapt -> numbers(
                        adapt.toString(), EntryPoint.Classifies.class, entry -> entry.classify("ra-ts-lr", adapt)));
    }

    @TestFactory
    Stream<DynamicTest> align() {
        return Stream.concat(
                numbers("ra, offline", EntryPoint.Aligns.class, entry -> entry.align("ra", Adapt.OFFLINE)),
                numbers("ea, causal", EntryPoint.Aligns.class, entry -> entry.align("ea", Adapt.CAUSAL)));
    }

    @TestFactory
    Stream<DynamicTest> evaluate() {
        return Stream.concat(
                numbers(
                        "csp-lda, offline",
                        EntryPoint.Evaluates.class,
                        entry -> entry.evaluate("csp-lda", Adapt.OFFLINE)),
                numbers(
                        "untrained, causal",
                        EntryPoint.Evaluates.class,
                        entry -> entry.evaluate("untrained", Adapt.CAUSAL)));
    }

    @TestFactory
    Stream<DynamicTest> compare() {
        return same(
                "ea-csp-lda",
                EntryPoint.Compares.class,
                entry -> entry.compare("ea-csp-lda"),
                first -> assertThat(first).containsPattern("scores +\\d\\.\\de.\\d+ .*DIFFERS"),
                (actual, expected) -> assertThat(actual).isEqualTo(expected));
    }

    @TestFactory
    Stream<DynamicTest> live() {
        return Stream.of(trained, HANDS, "builtin:ssvep(13,17,21)")
                .flatMap(model -> same(
                        model,
                        EntryPoint.Decodes.class,
                        entry -> entry.live(model),
                        first -> assertSameNumbers(
                                first,
                                Arrays.copyOf(
                                        commands.predict(model, Adapt.CAUSAL, 0),
                                        lab.newcomer().events().size())),
                        EntryPointsIT::assertSameNumbers));
    }

    @TestFactory
    Stream<DynamicTest> liveWithLostChunks() {
        return same(
                "placed pushes",
                EntryPoint.Streams.class,
                entry -> entry.lossy(trained),
                first -> {
                    double[] whole = commands.live(trained);
                    assertThat(first.notices()).anyMatch(notice -> notice.contains("never arrived"));
                    assertThat(IntStream.range(0, whole.length).filter(i -> whole[i] * first.scores()[i] > 0))
                            .as("Later marks keep their places.")
                            .hasSizeGreaterThanOrEqualTo(whole.length - 4);
                },
                (actual, expected) -> {
                    assertSameNumbers(actual.scores(), expected.scores());
                    assertThat(actual.notices()).isEqualTo(expected.notices());
                });
    }

    @TestFactory
    Stream<DynamicTest> spell() {
        return same(
                "builtin:speller",
                EntryPoint.Spells.class,
                entry -> entry.spell("builtin:speller"),
                first -> assertThat(first).endsWith(" " + SimulatedLab.MEANT),
                (actual, expected) -> assertThat(actual).isEqualTo(expected));
    }

    private static <J> Stream<DynamicTest> numbers(String name, Class<J> job, Function<J, double[]> run) {
        return same(
                name,
                job,
                run,
                first -> assertThat(
                                Arrays.stream(first).filter(Double::isFinite).distinct())
                        .hasSizeGreaterThan(1),
                EntryPointsIT::assertSameNumbers);
    }

    /** The first entry point that offers the job must give a sensible result, and each of the others the same one. */
    private static <J, R> Stream<DynamicTest> same(
            String name, Class<J> job, Function<J, R> run, Consumer<R> sensible, BiConsumer<R, R> agree) {
        List<J> offering =
                entries.stream().filter(job::isInstance).map(job::cast).toList();
        R expected = run.apply(offering.get(0));
        sensible.accept(expected);
        return offering.stream()
                .skip(1)
                .map(entry -> dynamicTest(
                        name + ": " + entry.getClass().getSimpleName(),
                        () -> agree.accept(run.apply(entry), expected)));
    }

    private static void assertSameNumbers(double[] actual, double[] expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.length; i++) {
            boolean same = Double.isNaN(expected[i])
                    ? Double.isNaN(actual[i])
                    : Math.abs(actual[i] - expected[i]) <= 1e-9 * (1 + Math.abs(expected[i]));
            if (!same) {
                assertThat(actual[i]).as("number " + i).isEqualTo(expected[i]);
            }
        }
    }
}
