package org.bcialign.core.stages.alignment;

import static org.bcialign.testing.Matrices.assertClose;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Trials;
import org.bcialign.testing.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlignerTest {
    @ParameterizedTest
    @CsvSource({"EUCLID,1", "EUCLID,2", "RIEMANN,3", "RIEMANN,4"})
    void theAlignedMeanIsTheIdentity(Centre centre, int seed) {
        Random random = new Random(seed);
        Matrix head = Matrices.random(7, 7, random);
        Trials trials = new Trials(
                Stream.generate(() -> head.times(Matrices.random(7, 40, random)))
                        .limit(25)
                        .toList(),
                100);
        for (Data data : List.of(trials, new Covariances(Spd.covariances(trials)))) {
            List<Matrix> aligned = Spd.covariances(new Recentring(centre, OptionalInt.empty()).apply(data));
            assertClose(centre.of(aligned, Notices.IGNORE), Matrix.identity(7), 1e-8);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EUCLID", "LOGEUCLID"})
    void causalTrialKIsTheOfflineResultOfTrialsOneToK(Centre centre) {
        Covariances set = new Covariances(Matrices.covariances(9, 5, new Random(5)));
        Recentring aligner = new Recentring(centre, OptionalInt.empty());
        Tracker tracker = aligner.track(Tracking.NEVER_FORGET);
        for (int k = 0; k < set.size(); k++) {
            assertClose(
                    last(tracker.next(set.select(k), Domain.UNLABELLED, true)),
                    last(aligner.apply(set.select(IntStream.rangeClosed(0, k).toArray()))),
                    1e-10);
        }
    }

    @Test
    void theRunningRiemannianMeanApproachesTheTrueOne() {
        List<Matrix> set = Matrices.covariances(300, 5, new Random(6));
        RunningReference running = new RunningReference(Centre.RIEMANN, Tracking.NEVER_FORGET);
        set.forEach(running::add);
        assertClose(
                Spd.congruence(running.whitening().whitener(), Means.riemann(set, Notices.IGNORE)),
                Matrix.identity(5),
                0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {Domain.REST, 0})
    void onlyTheChosenEpochsFormTheReference(int label) {
        Domain domain = new Domain("s", "", new Covariances(Matrices.covariances(6, 4, new Random(7))), new int[] {
            label, 1, label, 1, 1, label
        });
        Domain aligned = new Recentring(Centre.EUCLID, OptionalInt.of(label)).applyOffline(domain, Notices.IGNORE);
        assertClose(Means.euclid(aligned.where(other -> other == label).covariances()), Matrix.identity(4), 1e-10);
    }

    private static Matrix last(Data data) {
        return ((Covariances) data).matrices().get(data.size() - 1);
    }
}
