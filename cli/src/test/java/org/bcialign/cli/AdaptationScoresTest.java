package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.evaluate.Curves;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The adaptation stages on recordings whose shapes are far from those of their papers. */
class AdaptationScoresTest {
    private static final int LABELLED = 10;
    /** Each pipeline, and the same without its adaptation stage. */
    private static final Map<String, String> PLAIN = Map.of(
            "ra-jda-svm", "ra-ts-svm",
            "ra-jgsa-svm", "ra-ts-svm",
            "ra-meda", "ra-ts-svm",
            "ra-coral-svm", "ra-ts-svm",
            "ra-mekt-slda", "ra-ts-slda",
            "ra-smekt-slda", "ra-ts-slda",
            "ra-ssmekt-slda", "ra-ts-slda");

    /** There are 2,080 features for 135 trials. */
    @Test
    @Tag("slow")
    void sixtyFourChannelsOfThreePeopleCostAtMostEightPoints() {
        Curves curves = curves(
                "physionet-hands",
                Design.of(Protocol.CROSS_SUBJECT).withLabelled(List.of(0, LABELLED), 3),
                Stream.concat(PLAIN.keySet().stream(), PLAIN.values().stream()));
        PLAIN.forEach((pipeline, plain) -> {
            assertThat(mean(curves, pipeline, Measure.ACCURACY, 0)).as(pipeline).isGreaterThan(0.6);
            assertThat(mean(curves, pipeline, Measure.ACCURACY, LABELLED))
                    .as(pipeline)
                    .isGreaterThan(mean(curves, plain, Measure.ACCURACY, LABELLED) - 0.08);
        });
    }

    /** There are 6,000 trials for 36 features, and one in eight is a target. */
    @Test
    void jgsaTellsSingleFlashesApart() {
        String pipeline = "xdawncov-ra-jgsa-svm";
        Curves curves = curves("gtec-p300", Design.of(Protocol.CROSS_SUBJECT), Stream.of(pipeline));
        assertThat(mean(curves, pipeline, Measure.AUC, 0)).isGreaterThan(0.75);
    }

    private static Curves curves(String study, Design design, Stream<String> texts) {
        List<Pipeline> pipelines = texts.map(Pipeline::parse).toList();
        Cohort cohort = new StudyLoader(
                        StudyFile.read(Shared.path("studies/" + study + ".yaml")), Notices.IGNORE, Progress.IGNORE)
                .loadFor(pipelines);
        return new Curves(new Experiment(cohort, design, Notices.IGNORE).scores(pipelines, Progress.IGNORE));
    }

    private static double mean(Curves curves, String pipeline, Measure measure, int labelled) {
        return Curves.average(curves.at(pipeline, measure, labelled));
    }
}
