package org.bcialign.formats.matfile;

import static org.bcialign.testing.Matrices.assertClose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Features;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On real trials, against each method's dense equation in NumPy, or against scikit-learn. */
class DefiningEquationsTest {
    private static final double TOLERANCE = 1e-8;
    /** LIBLINEAR stops early and penalises the intercept a little, which LIBSVM does not. */
    private static final double BETWEEN_SOLVERS = 0.02;

    private static ReferenceInputs inputs;
    private static MatFile expected;

    @BeforeAll
    static void solveInPython(@TempDir Path folder) throws IOException {
        inputs = new ReferenceInputs();
        Program.run(
                        folder,
                        Map.of("OPENBLAS_NUM_THREADS", "1"),
                        Program.PYTHON,
                        Shared.root().resolve("formats/src/test/python/equations.py"),
                        Shared.path("reference/published-code.mat"),
                        Shared.path("reference/geometry.mat"),
                        "out.mat")
                .succeeded();
        expected = new MatFile(folder.resolve("out.mat"), Notices.IGNORE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ccsp", "la", "stretch", "mdwm(tradeoff=0.3)", "fgda"})
    void onCovariances(String stage) throws IOException {
        assertClose(run(stage, inputs.covariances("Cs"), inputs.covariances("Ct")), expected(stage), TOLERANCE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "clda",
                "coral(lambda=1)",
                "relieff",
                "crelieff",
                "pca",
                "swlda",
                "meda(dimensions=8,separator=lda)"
            })
    void onFeatures(String stage) throws IOException {
        assertClose(run(stage), expected(stage), TOLERANCE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"smekt", "ssmekt(variant=paper)", "jda(dimensions=12,iterations=2)", "jgsa"})
    void embeddingsUpToSignAndOneScale(String stage) throws IOException {
        assertClose(standard(run(stage)), standard(expected(stage)), TOLERANCE);
    }

    @Test
    void ssmektWeighsTheBetweenClassScatterAsMektsCodeDoes() throws IOException {
        assertClose(standard(run("ssmekt")), standard(expected("ssmekt_weighted")), TOLERANCE);
    }

    @Test
    void medaMeasuresItsDistancesWithAMachine() throws IOException {
        assertClose(run("meda"), expected("meda_machine"), TOLERANCE);
    }

    /** Its scores are poor then, which this shows to be the method's doing. */
    @Test
    void ssmektKeepsToItsEquationWithoutLabelledTrials() throws IOException {
        Matrix embedding =
                run("ssmekt(variant=paper)", inputs.training(inputs.features("Fs"), inputs.features("Ft"), 0));
        assertClose(standard(embedding), standard(expected("ssmekt_unlabelled")), TOLERANCE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"svm", "esvm(members=2,c=0.01)"})
    void machinesAgreeWithLibsvm(String stage) throws IOException {
        assertClose(run(stage), expected(stage), BETWEEN_SOLVERS);
    }

    @Test
    void warEqualsItsKernelForm() throws IOException {
        Features source = new Features(inputs.matrix("Fs").sliceColumns(0, 8));
        Features target = new Features(inputs.matrix("Ft").sliceColumns(0, 8));
        assertClose(run("war", source, target), expected("war"), TOLERANCE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lwf", "oas"})
    void shrunkCovariances(String estimator) throws IOException {
        Matrix trial = new MatFile(Shared.path("reference/geometry.mat"), Notices.IGNORE)
                .numbers("first_trial")
                .matrix();
        Data covariances = ConfiguredStage.parse("cov(estimator=" + estimator + ")", Kind.TRIALS)
                .perDomain(List.of())
                .step()
                .apply(new Trials(List.of(trial.sliceColumns(0, 40)), 160));
        assertClose(((Covariances) covariances).matrices().get(0), expected(estimator), TOLERANCE);
    }

    private static Matrix standard(Matrix embedding) {
        Matrix columns = embedding.transpose();
        return Rows.scaled(columns, Rows.signs(columns)).times(1 / columns.norm());
    }

    private static Matrix expected(String stage) throws IOException {
        return expected.numbers(stage.replaceAll("\\(.*", "")).matrix();
    }

    private static Matrix run(String stage) throws IOException {
        return run(stage, inputs.features("Fs"), inputs.features("Ft"));
    }

    private static Matrix run(String stage, Data source, Data target) throws IOException {
        return run(stage, inputs.training(source, target, inputs.labelled()));
    }

    private static Matrix run(String stage, Training training) throws IOException {
        FittedStage fitted = ReferenceInputs.fit(stage, training);
        Data all = Data.concat(List.of(
                fitted.applyToSource(training.sources().get(0), Notices.IGNORE).data(),
                fitted.applyToTarget(training.target().orElseThrow(), Adapt.OFFLINE, Notices.IGNORE)
                        .data()));
        if (all instanceof Covariances covariances) {
            return Matrix.ofRows(
                    covariances.matrices().stream().map(Matrix::values).toArray(double[][]::new));
        }
        return all instanceof Features features
                ? features.vectors()
                : new Matrix(all.size(), 1, ((Decisions) all).scores());
    }
}
