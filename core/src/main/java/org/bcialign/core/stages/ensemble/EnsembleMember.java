package org.bcialign.core.stages.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.KeptSources;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Training;

/**
 * A pipeline that is about to be fitted many times, with the work that all of those fits share done once.
 *
 * @param prefix the leading stages that learn nothing
 * @param training the sources, as the prefix leaves it
 */
record EnsembleMember(List<FittedStage> prefix, Pipeline rest, Training training) {
    static EnsembleMember of(Pipeline pipeline, Training whole) {
        List<FittedStage> prefix = new ArrayList<>();
        Pipeline rest = pipeline;
        Training training = whole;
        while (rest.links().size() > 1) {
            FittedStage first = rest.fitStage(0, training);
            if (rest.perDomainLength() == 0 && !State.EMPTY.equals(first.state())) {
                break;
            }
            prefix.add(first);
            rest = rest.part(1, rest.links().size());
            training = Branches.mapped(training, domain -> first.applyToSource(domain, whole.notices()));
        }
        return new EnsembleMember(prefix, rest, training);
    }

    List<Domain> sources() {
        return training.sources();
    }

    /** The stages after the prefix, fitted on some of the {@link #sources} alone. */
    FittedPipeline restOn(List<Domain> some) {
        return rest.fit(
                        new Training(some, Optional.empty(), training.classes(), training.seed(), Notices.IGNORE),
                        Adapt.OFFLINE)
                .fitted();
    }

    /** The whole pipeline, fitted on some of the sources. */
    FittedPipeline fitOn(List<Domain> some) {
        FittedPipeline fitted =
                rest.fit(training.with(some, Optional.empty()), Adapt.OFFLINE).fitted();
        return new FittedPipeline(
                rest.text(),
                Stream.concat(prefix.stream(), fitted.stages().stream()).toList(),
                fitted.kept()
                        .map(kept -> new KeptSources(
                                kept.stage() + prefix.size(), kept.sources(), kept.classes(), kept.seed())));
    }
}
