package org.bcialign.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Recording;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
    private static final Recording PERSON = Simulated.recording(Paradigms.MOTOR_IMAGERY, 9);
    private static final SessionOptions OPTIONS = SessionOptions.of(PERSON.channels(), PERSON.rate());
    private static final double[][] SIGNAL =
            IntStream.range(0, 8).mapToObj(PERSON.segments().get(0)::row).toArray(double[][]::new);

    private static List<Decision> play(Session session) {
        PERSON.events().forEach(cue -> session.mark(cue.code(), cue.onset()));
        return Stream.concat(session.push(SIGNAL).decisions().stream(), session.endRun().decisions().stream())
                .toList();
    }

    @Test
    void itDecodesAndResumesOnAnotherDay(@TempDir Path folder) {
        Model model = new Model(Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-csp-lda"), Notices.IGNORE);
        try (Session today = model.open(OPTIONS.warmUp(1).halfLife(30))) {
            List<Decision> decisions = play(today);
            assertThat(decisions).filteredOn(Decision::warmingUp).hasSize(1);
            assertThat(decisions)
                    .filteredOn(each -> each.predicted().equals(each.label()))
                    .hasSizeGreaterThan(30);
            assertThat(decisions.get(0).time()).isCloseTo(decisions.get(0).onset() + 2.5, within(0.01));
            today.save(folder.resolve("person.state"));
            try (Session tomorrow = model.open(OPTIONS.halfLife(30).resuming(folder.resolve("person.state")))) {
                assertThat(play(tomorrow).get(0).score())
                        .isEqualTo(play(today).get(0).score());
            }
        }
    }

    @Test
    void itAlignsWithNoModelAndSurvivesABadChunk() {
        try (Session session = Session.aligning("ra", OPTIONS)) {
            assertThatThrownBy(() -> session.push(SIGNAL[0]))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("has 1 channel");
            Matrix aligned = Matrix.ofRows(session.push(SIGNAL).aligned());
            assertThat(Spd.covariance(aligned.sliceColumns(2000, PERSON.samples()))
                                    .trace()
                            / 8)
                    .isBetween(0.8, 1.5);
        }
    }
}
