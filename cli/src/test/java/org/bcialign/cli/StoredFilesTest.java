package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.core.pipeline.Stages;
import org.bcialign.core.stages.auto.RecipeStage;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.Stage;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of each released format must open for ever. They are of simulated subjects, and are never written again. */
class StoredFilesTest {
    private static final Path FORMAT_1 = Shared.root().resolve("cli/src/test/stored/format-1");
    private static final Path STATES = FORMAT_1.resolve("states");
    private static final Path PERSON = FORMAT_1.resolve("motor-imagery/sim3.edf");

    @TempDir
    Path folder;

    static Stream<String> models() throws IOException {
        try (Stream<Path> files = Files.list(FORMAT_1)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".model"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    private void assertScores(String name, Object... command) {
        Path out = folder.resolve("out.csv");
        Cli.run(List.of(command), "--out", out).succeeded();
        List<Map<String, String>> stored = Cli.table(FORMAT_1.resolve("scores.csv"));
        assertThat(Cli.numbers(Cli.table(out), "score")).containsExactly(Cli.numbers(stored, name), within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("models")
    void aModelPredictsAsWhenItWasWritten(String name) {
        assertScores(name, "predict", FORMAT_1.resolve(name), PERSON);
    }

    /** Each folder holds a simulated person, models of one paradigm, and their scores on that person. */
    static Stream<Path> paradigmModels() throws IOException {
        try (Stream<Path> files = Files.walk(FORMAT_1.resolve("paradigms"))) {
            return files.filter(file -> file.toString().endsWith(".model")).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("paradigmModels")
    void aModelOfEachParadigmPredictsAsWhenItWasWritten(Path model) {
        Path out = folder.resolve("out.csv");
        Cli.run("predict", model, model.resolveSibling("person.edf"), "--adapt", "causal", "--out", out)
                .succeeded();
        assertThat(Cli.numbers(Cli.table(out), "score"))
                .containsExactly(
                        Cli.numbers(
                                Cli.table(model.resolveSibling("scores.csv")),
                                model.getFileName().toString()),
                        within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"ra-mdm, false", "auto, false", "ea-rcsp-owar, true"})
    void aPersonsStateResumes(String pipeline, boolean learn) {
        Path model = FORMAT_1.resolve(pipeline + ".model");
        Path state = FORMAT_1.resolve(pipeline + ".state");
        assertScores(pipeline + ".state", "replay", model, PERSON, "--state", state, "--learn=" + learn);
    }

    @ParameterizedTest
    @ValueSource(strings = {"motor-imagery", "erp", "ssvep"})
    void aStateOfEachParadigmResumes(String paradigm) {
        Path files = FORMAT_1.resolve("paradigms").resolve(paradigm);
        assertResumes(paradigm, files.resolve("auto.model"), files.resolve("person.edf"));
    }

    @Test
    void theStateOfASpellerThatTaughtItselfResumes() {
        assertResumes(
                "speller", "builtin:speller", STATES.resolve("speller.mat"), "--speller", "2x3", "--sequences", 3);
    }

    private void assertResumes(String name, Object... arguments) {
        Path out = folder.resolve("out.csv");
        Cli.run("replay", List.of(arguments), "--state", STATES.resolve(name + ".state"), "--out", out)
                .succeeded();
        assertThat(Cli.numbers(Cli.table(out), "score"))
                .containsExactly(Cli.numbers(Cli.table(STATES.resolve(name + ".csv")), "score"), within(1e-6));
    }

    @Test
    void theStudyFileTrainsTheSameModel() {
        Path model = folder.resolve("again.model");
        Cli.run(
                        "train",
                        FORMAT_1.resolve("motor-imagery.yaml"),
                        "--pipeline",
                        "ra-mdm",
                        "--exclude",
                        "sim3",
                        "--out",
                        model)
                .succeeded();
        assertScores("ra-mdm.model", "predict", model, PERSON);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aResultsFolderMergesIntoTheScoresThatItWasWrittenWith(int format) {
        Path results = FORMAT_1.resolveSibling("format-" + format).resolve("results");
        Cli.run("merge", results, "--out", folder).succeeded();
        assertThat(folder.resolve("scores.csv")).hasSameTextualContentAs(results.resolve("scores.csv"));
        assertThat(Cli.column(Cli.table(folder.resolve("summary.csv")), "chance"))
                .allMatch(level -> level.isEmpty() == (format == 1));
    }

    /** A model holds the stages that auto and untrained stand for, not those two. */
    @Test
    void everyStageIsInSomeStoredModel() throws IOException {
        assertThat(Stream.concat(models().map(FORMAT_1::resolve), paradigmModels())
                        .flatMap(file -> ModelFile.read(file).pipeline().stages().stream())
                        .map(stage -> stage.link().stage().name()))
                .containsAll(Stages.all().stream()
                        .filter(stage -> !(stage instanceof RecipeStage))
                        .map(Stage::name)
                        .toList());
    }
}
