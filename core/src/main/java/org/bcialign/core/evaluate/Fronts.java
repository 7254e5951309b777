package org.bcialign.core.evaluate;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Notices;

/** Computes the per-domain stages at the front of a pipeline once, for every fold and every pipeline that shares them. */
final class Fronts {
    private record Key(int session, Adapt adapt, boolean rest, String stages) {}

    private final Cohort cohort;
    private final Notices notices;
    private final Map<Key, Domain> domains = new ConcurrentHashMap<>();

    Fronts(Cohort cohort, Notices notices) {
        this.cohort = cohort;
        this.notices = notices;
    }

    Epochs epochs(Pipeline pipeline, int session) {
        Epochs all = cohort.sessions().get(session);
        return pipeline.usesRest() ? all : all.withoutRest();
    }

    /** Every session, screened and passed through the pipeline's front, with its labels. */
    List<Domain> of(Pipeline pipeline, Adapt adapt) {
        pipeline.requireInput(cohort.sessions().get(0).data().kind());
        return Parallel.map(
                IntStream.range(0, cohort.sessions().size()).boxed().toList(),
                session -> through(pipeline, pipeline.perDomainLength(), session, adapt));
    }

    /** Frees what none of the remaining pipelines starts with. */
    void keepFor(List<Pipeline> remaining) {
        Set<String> wanted = new HashSet<>();
        for (Pipeline pipeline : remaining) {
            IntStream.rangeClosed(0, pipeline.perDomainLength())
                    .forEach(length ->
                            wanted.add(pipeline.part(0, length).links().toString()));
        }
        domains.keySet().removeIf(key -> !wanted.contains(key.stages()));
    }

    private Domain through(Pipeline pipeline, int length, int session, Adapt adapt) {
        Key key = new Key(
                session,
                adapt,
                pipeline.usesRest(),
                pipeline.part(0, length).links().toString());
        Domain domain = domains.get(key);
        if (domain == null) {
            domain = length == 0
                    ? epochs(pipeline, session).screened(adapt, notices).domain()
                    : pipeline.links()
                            .get(length - 1)
                            .perDomain(cohort.recipe().classes())
                            .applyToTarget(through(pipeline, length - 1, session, adapt), adapt, notices);
            domains.put(key, domain);
        }
        return domain;
    }
}
