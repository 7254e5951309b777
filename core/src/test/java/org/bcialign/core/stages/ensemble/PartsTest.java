package org.bcialign.core.stages.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.geometry.TangentSpace;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.NestedPipelines;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.Band;
import org.bcialign.core.stages.classifiers.PersonalFit;
import org.bcialign.core.stages.classifiers.Waveforms;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;
import org.bcialign.testing.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each part of auto against its definition. The data is simulated. */
class PartsTest {
    private static final List<String> CLASSES = List.of("a", "b");

    private final Random random = new Random(3);

    @Test
    void aBandKeepsItsOwnRhythmInPhaseOnItsOwnChannel() {
        Matrix mu = Matrix.of(2, 750, (c, i) -> (c + 1) * Math.sin(2 * Math.PI * 10 * i / 250 + c));
        Matrix beta = Matrix.of(2, 750, (c, i) -> Math.sin(2 * Math.PI * 25 * i / 250));
        Trials filtered = (Trials) new Band(8, 12.5).apply(new Trials(List.of(mu.plus(beta)), 250));
        assertClose(filtered.signals().get(0).sliceColumns(250, 500), mu.sliceColumns(250, 500), 0.005);
        assertThatThrownBy(() -> new Band(23, 30).apply(new Trials(List.of(mu), 40)))
                .hasMessageContaining("23-30 Hz lies above half of the trials' rate of 40 Hz");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bank(bands=13-8)-tlr | up to 32 bands in Hz",
                "bank(bands=8-13+)-tlr | up to 32 bands in Hz",
                "bank(of=mdm)-tlr | must end in features",
                "bank(of=ts+csp)-tlr | names several pipelines",
                "ensemble(of=mdm+ts) | not in a classifier",
                "ensemble(of=mdm+nosuch) | Unknown stage 'nosuch'",
                "ensemble(of=ra(reference=rest)-mdm) | Put that alignment in front",
                "weigh(of=ts-mekt-lda) | cannot run inside another stage",
                "weigh(of=weigh(of=weigh(of=weigh(of=weigh(of=mdm))))) | nested 4 deep at most"
            })
    void whatCannotWorkIsRefusedWhenItIsRead(String text, String message) {
        assertThatThrownBy(() -> Pipeline.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void logcovIsTheTangentSpaceAtTheIdentityAndIgnoresEmptyDirections() {
        Step step = ConfiguredStage.parse("logcov", Kind.COVARIANCES)
                .perDomain(CLASSES)
                .step();
        List<Matrix> covariances = Matrices.covariances(3, 5, random);
        assertClose(
                ((Features) step.apply(new Covariances(covariances))).vectors(),
                TangentSpace.at(Matrix.identity(5)).vectors(covariances),
                1e-9);
        Matrix singular = Matrix.ofRows(new double[] {Math.E, 0}, new double[] {0, 0});
        assertClose(
                ((Features) step.apply(new Covariances(List.of(singular))))
                        .vectors()
                        .values(),
                new double[] {1, 0, 0},
                1e-12);
    }

    @Test
    void theToeplitzCovarianceSumsEachBlockDiagonalOverTheFullLength() {
        int channels = 3;
        int bins = 5;
        Waveforms shape = new Waveforms(Matrix.identity(channels), bins, bins);
        Matrix vectors = Matrices.random(7, channels * bins, random);
        Matrix full = vectors.transpose().times(vectors);
        Matrix expected = Matrix.of(shape.size(), shape.size(), (i, j) -> {
            int lag = j / channels - i / channels;
            return IntStream.range(Math.max(0, -lag), Math.min(bins, bins - lag))
                            .mapToDouble(
                                    t -> full.get(t * channels + i % channels, (t + lag) * channels + j % channels))
                            .sum()
                    / bins;
        });
        assertClose(shape.covariance(shape.lagged(vectors)), expected, 1e-12);
    }

    @Test
    void stackingRecoversTheLikelihoodRatioOfARareClassAndDiscountsNoise() {
        int[] labels = IntStream.range(0, 20_000).map(i -> i % 8 == 0 ? 1 : 0).toArray();
        // Unit Gaussians 2 apart have the log-likelihood ratio 2x - 2. The member reports it scaled and shifted.
        double[] x = Arrays.stream(labels)
                .mapToDouble(label -> 2 * label + random.nextGaussian())
                .toArray();
        Matrix informed = Matrix.of(x.length, 2, (i, k) -> (k - 0.5) * (50 * x[i] + 7));
        Matrix noise = Statistics.centreRows(Matrices.random(x.length, 2, random));
        Calibration found = Stacking.fit(List.of(informed, noise), labels);
        assertClose(
                Decisions.fromLogits(found.evidence(List.of(informed, noise))).scores(),
                Arrays.stream(x).map(value -> 2 * value - 2).toArray(),
                0.06);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1, 0})
    void stackingStaysPositiveAndFiniteOnAPerfectInvertedOrSilentMember(double sign) {
        int[] labels = IntStream.range(0, 40).map(i -> i % 2).toArray();
        Matrix logits = Matrix.of(40, 2, (i, k) -> sign * (labels[i] == k ? 1 : -1));
        assertThat(Stacking.fit(List.of(logits), labels).weights()[0]).isBetween(0.001, 5.0);
    }

    @Test
    void foldsHoldOutEachSubjectOnceAndWhole() {
        List<Domain> sources = IntStream.range(0, 10)
                .mapToObj(i -> person("s" + i / 2, 6, 1, 0))
                .toList();
        List<SourceFolds.Fold> folds = SourceFolds.of(sources, 2, 3);
        assertThat(folds).hasSize(3);
        assertThat(folds.stream().flatMap(fold -> fold.heldOut().stream()))
                .containsExactlyInAnyOrderElementsOf(sources);
        for (SourceFolds.Fold fold : folds) {
            assertThat(fold.training().stream().map(Domain::subject))
                    .doesNotContainAnyElementsOf(
                            fold.heldOut().stream().map(Domain::subject).toList());
        }
        assertThat(SourceFolds.of(sources.subList(0, 2), 2, 8)).hasSize(2);
        assertThat(SourceFolds.of(sources.subList(0, 1), 2, 8)).hasSize(5);
    }

    @Test
    void tlrComesRoundToAPersonWhoIsUnlikeEverySourceHoweverManyThoseAre() {
        List<Domain> sources = List.of(person("p", 3000, 1, 0));
        Domain test = person("t", 4000, 0, 1);
        List<Double> curve = Stream.of(0, 8, 32, 256)
                .map(count -> accuracy(fit("tlr", sources, Optional.of(person("t", count, 0, 1))), test))
                .toList();
        assertThat(curve).isSorted();
        assertThat(curve.get(0)).isLessThan(0.55);
        Optional<Domain> labelled = Optional.of(person("t", 256, 0, 1));
        assertThat(curve.get(3)).isGreaterThan(accuracy(fit("alone(of=lda)", sources, labelled), test) - 0.01);
        assertThat(accuracy(fit("lr", sources, labelled), test)).isLessThan(0.6);
    }

    @Test
    void tlrDropsSourcesThatMisleadAndKeepsThoseThatHelp() {
        Optional<Domain> labelled = Optional.of(person("t", 12, 1, 0));
        Domain test = person("t", 4000, 1, 0);
        List<Domain> misleading = List.of(person("p", 3000, -1, 0));
        double alone = accuracy(fit("alone(of=lr)", misleading, labelled), test);
        assertThat(accuracy(fit("tlr", misleading, labelled), test)).isGreaterThan(alone - 0.02);
        assertThat(accuracy(fit("tlr(trust=1)", misleading, labelled), test)).isLessThan(alone - 0.1);
        List<Domain> helpful = List.of(person("p", 3000, 1, 0));
        assertThat(accuracy(fit("tlr", helpful, labelled), test))
                .isGreaterThan(alone)
                .isCloseTo(accuracy(fit("tlr(trust=1)", helpful, labelled), test), within(0.01));
    }

    @Test
    void theEvidenceOfAPriorIsTheIntegralOfTheLikelihood() {
        int[] labels = IntStream.range(0, 40).map(i -> i % 2).toArray();
        Matrix x = Rows.centred(Matrix.of(40, 1, (i, j) -> random.nextGaussian() + 0.5 * labels[i]));
        PersonalFit.Result fit = new PersonalFit(new Domain("t", "", new Features(x), labels), 2)
                .around(Matrix.of(2, 1, (k, j) -> k - 0.5), 0.5);
        // The difference of the two classes' weights has mean 1 and variance 1.
        double integral = 0;
        for (int step = -600; step <= 600; step++) {
            double z = step / 100.0;
            double mass = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / 100;
            for (int i = 0; i < labels.length; i++) {
                mass /= 1 + Math.exp((1 - 2 * labels[i]) * (1 + z) * x.get(i, 0));
            }
            integral += mass;
        }
        assertThat(fit.logEvidence()).isCloseTo(Math.log(integral), within(0.15));
    }

    @Test
    void tlrLearnsNothingFromLabelsOfOneClass() {
        List<Domain> sources = List.of(person("p", 100, 1, 0));
        Domain oneClass = person("t", 20, 0, 1).where(label -> label == 1);
        assertClose(
                fit("tlr", sources, Optional.of(oneClass))
                        .stages()
                        .get(0)
                        .state()
                        .matrix("weights"),
                fit("tlr", sources, Optional.empty()).stages().get(0).state().matrix("weights"),
                0);
    }

    @Test
    void weighDiscountsASourceWhoseLabelsAreSwapped() {
        List<Domain> sources = List.of(
                person("p", 200, 1, 0), person("q", 200, 1, 0), person("r", 200, 1, 0), person("swapped", 200, -3, 0));
        FittedPipeline weighed = fit("weigh(of=lda)", sources, Optional.empty());
        double[] weights = Calibration.fromState(
                        weighed.stages().get(0).state().parts("calibrations").get(0))
                .weights();
        Domain test = person("t", 1000, 1, 0);
        assertThat(weights[3]).isLessThan(weights[0] / 3);
        assertThat(accuracy(weighed, test)).isGreaterThan(0.8);
    }

    /** Four features of unit noise, of which the first two move with the class by this much either way. */
    private Domain person(String subject, int trials, double first, double second) {
        int[] labels = IntStream.range(0, trials).map(i -> i % 2).toArray();
        double[] effect = {first, second, 0, 0};
        Matrix features = Matrix.of(trials, 4, (i, j) -> random.nextGaussian() + (2 * labels[i] - 1) * effect[j]);
        return new Domain(subject, "", new Features(features), labels);
    }

    private static FittedPipeline fit(String text, List<Domain> sources, Optional<Domain> target) {
        Pipeline pipeline =
                NestedPipelines.parse(text, Kind.FEATURES, Kind.DECISIONS).get(0);
        return new FittedPipeline(
                text, List.of(pipeline.fitStage(0, new Training(sources, target, CLASSES, 0, Notices.IGNORE))));
    }

    private static double accuracy(FittedPipeline model, Domain test) {
        Decisions decisions = (Decisions) model.apply(TrainedModel.blinded(test), Adapt.OFFLINE, Notices.IGNORE)
                .data();
        return IntStream.range(0, test.size())
                .map(i -> decisions.predicted(i) == test.labels()[i] ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
