package org.bcialign.core.evaluate;

import java.util.List;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Notices;

/** The usual {@link Experiment}: trains on everyone else, and decodes each of a person's sessions without labels. */
public record CrossSubject(Cohort cohort, Adapt adapt, long seed, Notices notices) {
    public List<Outcome> run(List<Pipeline> pipelines, Progress progress) {
        Design design = Design.of(Protocol.CROSS_SUBJECT).withAdapt(adapt).withSeed(seed);
        return new Experiment(cohort, design, notices).run(pipelines, progress);
    }
}
