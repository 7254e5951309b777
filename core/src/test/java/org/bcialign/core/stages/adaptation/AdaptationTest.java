package org.bcialign.core.stages.adaptation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the transfer stages do, and say, when the data does not suit them. The data is simulated. */
class AdaptationTest {
    private static final int LABELLED = 8;

    private final NoticeLog notices = new NoticeLog(Notices.IGNORE);

    @Test
    void ssmektWithoutLabelsIsMektAndSaysSo() {
        assertThat(scores("ra-ssmekt-slda", 0, 4)).isEqualTo(scores("ra-mekt-slda", 0, 4));
        assertThat(notices.messages()).singleElement().asString().contains("no labelled trial", "runs as mekt");
    }

    @ParameterizedTest
    @CsvSource({"ra-smekt-slda, smekt", "ea-rcsp-owar, owar", "ra-mdwm, mdwm", "rpa-mdm, rotate"})
    void aStageThatNeedsLabelsSaysWhenItHasNone(String pipeline, String stage) {
        scores(pipeline, LABELLED, 4);
        assertThat(notices.messages()).isEmpty();
        scores(pipeline, 0, 4);
        assertThat(notices.messages())
                .singleElement()
                .asString()
                .startsWith(stage)
                .contains("labelled trial");
    }

    @ParameterizedTest
    @CsvSource({"ea-csp-clda, csp", "ea-ccsp-lda, lda", "ea-ts-relieff-clda, relieff"})
    void aStageThatDropsItsSourcesNamesThePipelineThatKeepsThem(String pipeline, String stage) {
        scores(pipeline, 0, 4);
        scores("ea-ccsp-clda", LABELLED, 4);
        assertThat(notices.messages()).isEmpty();
        scores(pipeline, LABELLED, 4);
        assertThat(notices.messages())
                .singleElement()
                .asString()
                .startsWith(stage + " drops the sources")
                .contains("ea-ccsp-clda");
    }

    @Test
    void labelAlignmentSaysWhichSourcesItSuits() {
        scores("la-ccsp-clda", LABELLED, 4);
        assertThat(notices.messages()).singleElement().asString().contains("same classes, ea");
    }

    /** There are 10 features, and 80 source trials. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "jgsa-svm | jgsa(dimensions=20,beta=0.01,scale=1,guesses=free)-svm",
                "meda | meda(eta=0.1)",
                "coral-svm | coral(lambda=1)-svm",
                "smekt-slda | smekt(tradeoff=0.5)-slda",
                "rotate-mdm | rotate(tradeoff=1)-mdm",
                "mdwm | mdwm(tradeoff=0.5)"
            })
    void withEnoughTrialsTheDefaultsAreThePapers(String defaults, String papers) {
        assertThat(scores("ra-" + defaults, LABELLED, 4)).isEqualTo(scores("ra-" + papers, LABELLED, 4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"csp-lda", "ea-ccsp-clda", "ea-rcsp-war", "ra-jda-svm", "ra-meda"})
    void oneChannelIsRefusedWhereNothingCanBeLearntFromIt(String pipeline) {
        assertThatThrownBy(() -> scores(pipeline, 0, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("one channel")
                .hasMessageContaining("ra-ts-lr");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mdm",
                "ts-lr",
                "fgmdm",
                "mdwm",
                "rotate-mdm",
                "jgsa-svm",
                "coral-svm",
                "mekt-slda",
                "smekt-slda",
                "ssmekt-slda",
                "ts-war",
                "ts-owar",
                "ts-pca-svm",
                "ts-crelieff-clda",
                "ts-swlda",
                "ts-esvm",
                "la-mdm",
                "cspfilter-ts-slda"
            })
    void theOtherStagesDecodeOneChannel(String pipeline) {
        double[] scores = scores("ra-" + pipeline, LABELLED, 1);
        assertThat(IntStream.range(0, scores.length).filter(trial -> scores[trial] > 0 == (trial % 2 == 1)))
                .hasSizeGreaterThan(scores.length * 3 / 4);
    }

    @Test
    void proportionalGuessesGiveEachClassItsShareOfTheLikeliestTrials() {
        LinearModel model =
                new LinearModel(Matrix.ofRows(new double[] {-1}, new double[] {0}, new double[] {1}), new double[3]);
        Decisions decisions = new ProportionalGuess(model, new int[] {10, 30, 20})
                .apply(new Features(new Matrix(6, 1, new double[] {3, 1, 6, 2, 5, 4})));
        assertThat(IntStream.range(0, 6).map(decisions::predicted)).containsExactly(1, 0, 2, 1, 2, 1);
    }

    private double[] scores(String pipeline, int labelled, int channels) {
        Domain target = person("target", channels);
        int[] shown = target.labels().clone();
        Arrays.fill(shown, labelled, shown.length, Domain.UNLABELLED);
        Training training = new Training(
                List.of(person("first", channels), person("second", channels)),
                Optional.of(target.withLabels(shown)),
                List.of("left", "right"),
                0,
                notices);
        return Pipeline.parse(pipeline)
                .fit(training, Adapt.OFFLINE)
                .decisions()
                .orElseThrow()
                .scores();
    }

    /** The classes alternate, and the second has more power on the first channel. */
    private static Domain person(String name, int channels) {
        Random random = new Random(name.hashCode());
        int[] labels = IntStream.range(0, 40).map(trial -> trial % 2).toArray();
        List<Matrix> trials = Arrays.stream(labels)
                .mapToObj(label ->
                        Matrix.of(channels, 64, (channel, i) -> random.nextGaussian() * (channel == 0 ? 1 + label : 1)))
                .toList();
        return new Domain(name, "", new Trials(trials, 128), labels);
    }
}
