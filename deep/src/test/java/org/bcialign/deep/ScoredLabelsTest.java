package org.bcialign.deep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.pipeline.Stages;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Stage;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The core's EveryStageTest cannot see the stages that this module registers. The data is simulated. */
class ScoredLabelsTest {
    private static final Cohort COHORT = Simulated.cohort(Paradigms.MOTOR_IMAGERY);

    static Stream<String> stages() {
        return Stages.all().stream().filter(NetworkStage.class::isInstance).map(Stage::name);
    }

    @ParameterizedTest
    @MethodSource("stages")
    void theScoredTrialsLabelsCannotChangeAPrediction(String stage) {
        Epochs session = COHORT.sessions().get(0);
        List<Prediction> honest = evaluate(stage, session);
        List<Cue> scored = honest.stream().map(Prediction::cue).toList();
        List<Cue> swapped = session.cues().stream()
                .map(cue -> scored.contains(cue)
                        ? new Cue(cue.file(), cue.trial(), cue.onset(), 1 - cue.label(), cue.stimulus())
                        : cue)
                .toList();
        assertThat(evaluate(stage, new Epochs(session.subject(), session.session(), swapped, session.data())))
                .isNotEmpty()
                .extracting(Prediction::score)
                .isEqualTo(honest.stream().map(Prediction::score).toList());
    }

    private static List<Prediction> evaluate(String stage, Epochs target) {
        Design design = Design.of(Protocol.CROSS_SUBJECT, List.of(8));
        return new Experiment(new Cohort(COHORT.preprocessing(), List.of(target)), design, Notices.IGNORE)
                .withSources(
                        new Cohort(COHORT.preprocessing(), COHORT.sessions().subList(1, 2)))
                .run(List.of(Pipeline.parse("ea-" + stage + "(epochs=1)")), Progress.IGNORE)
                .get(0)
                .predictions();
    }
}
