package org.bcialign.core.evaluate;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Notices;

/** Computes the per-domain stages at the start of a pipeline once, for every fold and every pipeline that shares them. */
final class PrefixCache {
    /**
     * A session after some of those stages.
     *
     * @param flags one per cue
     * @param domain the epochs that passed the screen, with their labels
     * @param seconds what the stages took
     */
    record Session(List<Cue> cues, List<Flag> flags, Domain domain, double seconds) {}

    private record Key(int session, Adapt adapt, boolean rest, String stages) {}

    private final Cohort cohort;
    private final Notices notices;
    private final Map<Key, Session> sessions = new ConcurrentHashMap<>();

    PrefixCache(Cohort cohort, Notices notices) {
        this.cohort = cohort;
        this.notices = notices;
    }

    /** The number of leading stages that need neither a label nor another domain. */
    static int length(Pipeline pipeline) {
        return (int) IntStream.range(0, pipeline.links().size() - 1)
                .mapToObj(i -> pipeline.part(i, i + 1))
                .takeWhile(one -> one.perDomainLength() == 1
                        || (one.usesRest() && one.links().get(0).stage().aligns()))
                .count();
    }

    /** Equal for pipelines that have the same prefix. */
    static String name(Pipeline pipeline) {
        return stages(pipeline, length(pipeline)) + pipeline.usesRest();
    }

    /** The stages of the prefix, ready to apply. */
    List<FittedStage> stages(Pipeline pipeline) {
        return pipeline.links().subList(0, length(pipeline)).stream()
                .map(link -> link.perDomain(cohort.preprocessing().classes()))
                .toList();
    }

    /** How many of them give the same in any order of trials. */
    int orderlessLength(Pipeline pipeline) {
        return (int) stages(pipeline).stream()
                .takeWhile(stage -> !(stage.step() instanceof AdaptiveStep))
                .count();
    }

    /** Every session, screened and passed through the first stages of the prefix. */
    List<Session> of(Pipeline pipeline, int length, Adapt adapt) {
        List<FittedStage> stages = stages(pipeline);
        return Parallel.map(
                IntStream.range(0, cohort.sessions().size()).boxed().toList(),
                session -> through(pipeline, stages.subList(0, length), session, adapt));
    }

    /** Frees what none of the remaining pipelines starts with. */
    void keepFor(List<Pipeline> remaining) {
        Set<String> wanted = new HashSet<>();
        for (Pipeline pipeline : remaining) {
            IntStream.rangeClosed(0, length(pipeline)).forEach(length -> wanted.add(stages(pipeline, length)));
        }
        sessions.keySet().removeIf(key -> !wanted.contains(key.stages()));
    }

    private static String stages(Pipeline pipeline, int length) {
        return pipeline.links().subList(0, length).toString();
    }

    private Session through(Pipeline pipeline, List<FittedStage> stages, int index, Adapt adapt) {
        Key key = new Key(index, adapt, pipeline.usesRest(), stages(pipeline, stages.size()));
        Session session = sessions.get(key);
        if (session != null) {
            return session;
        }
        if (stages.isEmpty()) {
            Epochs all = cohort.sessions().get(index);
            Epochs epochs = pipeline.usesRest() ? all : all.withoutRest();
            Epochs.Screened screened = epochs.screened(adapt, notices);
            session = new Session(epochs.cues(), screened.flags(), screened.domain(), 0);
        } else {
            int last = stages.size() - 1;
            Session before = through(pipeline, stages.subList(0, last), index, adapt);
            long start = System.nanoTime();
            Domain after = stages.get(last).applyToTarget(TrainedModel.blinded(before.domain()), adapt, notices);
            session = new Session(
                    before.cues(),
                    before.flags(),
                    before.domain().with(after.data()),
                    before.seconds() + (System.nanoTime() - start) / 1e9);
        }
        sessions.put(key, session);
        return session;
    }
}
