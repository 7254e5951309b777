package org.bcialign.core.evaluate;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Version;
import org.bcialign.spi.Matrix;

/** A name for all that an experiment's results depend on, so that parts of different runs are never joined. */
public final class Fingerprint {
    private Fingerprint() {}

    /** It does not depend on where the files are. */
    public static String of(Experiment experiment, List<Pipeline> pipelines, Object... more) {
        Stream<Object> settings =
                Stream.of(Version.current(), experiment.design(), experiment.resolved(pipelines), List.of(more));
        Stream<Object> data = experiment.cohorts().stream().map(Fingerprint::describe);
        byte[] all = Stream.concat(settings, data).toList().toString().getBytes(StandardCharsets.UTF_8);
        return UUID.nameUUIDFromBytes(all).toString().replace("-", "").substring(16);
    }

    private static Object describe(Cohort cohort) {
        return List.of(
                cohort.preprocessing().classes(),
                cohort.preprocessing().channels(),
                Parallel.map(cohort.sessions(), session -> List.of(session.toString(), hash(session))));
    }

    private static long hash(Epochs session) {
        long hash = 0;
        for (Cue cue : session.cues()) {
            hash = 31 * hash
                    + List.of(cue.trial(), cue.onset(), cue.label(), cue.stimulus())
                            .hashCode();
        }
        for (Matrix epoch : session.matrices()) {
            double[] values = epoch.values();
            double moment = 0;
            for (int i = 0; i < values.length; i++) {
                moment += (i + 1) * Math.abs(values[i]);
            }
            // In single precision, since the nodes of a cluster may round the last digits differently.
            hash = 31 * hash + Float.floatToIntBits((float) moment);
        }
        return hash;
    }
}
