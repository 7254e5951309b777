package org.bcialign.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;

class AligningSessionTest {
    private static final Recording PERSON = Simulated.recording(Paradigms.MOTOR_IMAGERY, 9);
    private static final Matrix SIGNAL = PERSON.segments().get(0);
    private static final int SECOND = (int) Simulator.RATE;

    private static Matrix joined(List<LiveOutput> outputs) {
        return Matrix.stack(outputs.stream()
                        .map(LiveOutput::aligned)
                        .filter(part -> part.rows() > 0)
                        .map(Matrix::transpose)
                        .toList())
                .transpose();
    }

    private static Matrix aligned(Recording recording, String method, int chunk) {
        return joined(Played.outputs(
                AligningSession.alone(
                        ConfiguredStage.parse(method, Kind.TRIALS).perDomain(List.of()),
                        0,
                        0,
                        LiveSettings.perCue(recording.channels(), recording.rate()),
                        Notices.IGNORE),
                recording,
                chunk,
                0));
    }

    @Test
    void eachSecondIsWhitenedByTheMeanOfThoseBeforeIt() {
        Matrix aligned = aligned(PERSON, "ea", 37);
        Matrix mean = Means.euclid(IntStream.range(0, 20)
                .mapToObj(s -> Spd.covariance(SIGNAL.sliceColumns(s * SECOND, (s + 1) * SECOND)))
                .toList());
        assertThat(aligned.columns()).isEqualTo(SIGNAL.columns());
        assertThat(aligned.sliceColumns(20 * SECOND, 21 * SECOND).values())
                .containsExactly(
                        Spd.inverseSqrt(mean)
                                .times(SIGNAL.sliceColumns(20 * SECOND, 21 * SECOND))
                                .values(),
                        within(1e-9));
    }

    @Test
    void theChunkSizeChangesNothing() {
        assertThat(aligned(PERSON, "ra", 3).minus(aligned(PERSON, "ra", 5000)).norm())
                .isLessThan(1e-9);
    }

    @Test
    void aTriggerChannelPassesThroughAndNanComesOutAsZero() {
        List<String> names = new ArrayList<>(PERSON.channels());
        names.set(0, "Status");
        Recording spoilt = new Recording(
                "",
                names,
                PERSON.rate(),
                PERSON.layout(),
                List.of(Matrix.of(
                        names.size(),
                        SIGNAL.columns(),
                        (row, i) -> row == 0 ? i : i == 1000 ? Double.NaN : SIGNAL.get(row, i))),
                List.of());
        Matrix aligned = aligned(spoilt, "ea", 32);
        assertThat(aligned.isFinite()).isTrue();
        assertThat(aligned.get(1, 1000)).isZero();
        assertThat(aligned.row(0)).containsExactly(spoilt.segments().get(0).row(0));
    }

    @Test
    void aModelsFrontGivesTheSignalThatItsNextStageSees() {
        TrainedModel model = Simulated.model(Paradigms.ERP, "ea-xdawn-lda");
        Recording person = Simulated.recording(Paradigms.ERP, 9);
        AligningSession session =
                AligningSession.withModel(model, LiveSettings.perCue(person.channels(), person.rate()), Notices.IGNORE);
        Played.outputs(session, person, 32, 0);
        session.freeze(true);
        Matrix live = joined(Played.outputs(session, person, 32, 0));

        Preprocessing whole = model.preprocessing()
                .with(new Epoching(
                        model.preprocessing().epoching().classes(),
                        model.preprocessing().epoching().window(),
                        1,
                        Optional.empty(),
                        Set.of()));
        List<Matrix> trials = new Epocher(whole, Kind.TRIALS, Notices.IGNORE)
                .add(person)
                .finish("", "")
                .matrices();
        Matrix whitener = Spd.inverseSqrt(
                Means.euclid(trials.stream().map(Spd::covariance).toList()));
        Matrix expected = model.pipeline()
                .stages()
                .get(1)
                .state()
                .matrix("filters")
                .times(whitener)
                .times(trials.get(5));
        int first = (int) Math.rint(person.events().get(5).onset() * person.rate());
        assertThat(session.outputChannels()).hasSize(expected.rows());
        assertThat(live.sliceColumns(first, first + expected.columns()).values())
                .containsExactly(expected.values(), within(1e-9));
    }
}
