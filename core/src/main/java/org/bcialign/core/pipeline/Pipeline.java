package org.bcialign.core.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;

/**
 * A checked chain of stages from trials to decisions.
 *
 * @param text as it was typed
 */
public record Pipeline(String text, List<ConfiguredStage> links) {
    /**
     * A fitted pipeline, with its decisions on the target that it was fitted for.
     *
     * @param decisions one per trial of the target, rest left out
     */
    public record Fit(FittedPipeline fitted, Optional<Decisions> decisions) {}

    public static Pipeline parse(String text) {
        try {
            return new Pipeline(text, Planner.plan(Shorthands.expand(TypedStage.parseAll(text))));
        } catch (InputException e) {
            throw e.in("Pipeline '" + text + "'");
        }
    }

    /** The least that must be kept of each trial: its covariance, or its signal. */
    public Kind input() {
        ConfiguredStage first = links.get(0);
        return first.toString()
                        .equals(ConfiguredStage.of(new TypedStage("cov"), Kind.TRIALS)
                                .toString())
                ? Kind.COVARIANCES
                : first.takes();
    }

    public boolean usesRest() {
        return links.stream().anyMatch(ConfiguredStage::usesRest);
    }

    /** Refuses a use in which the target's trials are not all known at fitting. */
    public void requireIndependentOfTarget(String use) {
        links.stream().filter(ConfiguredStage::needsWholeTarget).findFirst().ifPresent(link -> {
            throw new InputException("Pipeline '" + text + "': " + link.stage().name()
                    + " needs all of the new person's trials at once, so it cannot " + use
                    + ". Use `--adapt offline` on whole recordings, or a pipeline such as ea-rcsp-owar.");
        });
    }

    public void requireInput(Kind available) {
        if (available == Kind.COVARIANCES && !links.isEmpty() && input() == Kind.TRIALS) {
            throw new InputException("Pipeline '" + text + "' needs the signal, but the data holds only covariance"
                    + " matrices. Choose one that works on those, such as ra-mdm, ea-csp-lda or ra-ts-lr.");
        }
    }

    /** The number of leading stages whose result depends on one domain's signal alone. */
    public int perDomainLength() {
        return (int) links.stream().takeWhile(ConfiguredStage::isPerDomain).count();
    }

    /** False if it can decode the only person of a study, as {@code untrained} can. Ask before it is resolved. */
    public boolean needsSources() {
        return perDomainLength() < links.size();
    }

    /** The stages from {@code from} up to, but without, {@code to}. */
    public Pipeline part(int from, int to) {
        return new Pipeline(text, links.subList(from, to));
    }

    /**
     * Fits each stage in turn on what the earlier ones give. The target's scored labels must be hidden already.
     * Without a target, the stages from the first that needs a whole one are fitted when a target comes.
     */
    public Fit fit(Training training, Adapt adapt) {
        if (adapt == Adapt.CAUSAL) {
            requireIndependentOfTarget("run causally");
        }
        List<FittedStage> fitted = new ArrayList<>();
        Notices notices = training.notices();
        List<Domain> sources =
                training.sources().stream().map(source -> prepared(source, 0)).toList();
        Optional<Domain> target = training.target().map(domain -> prepared(domain, 0));
        int keepAt = KeptSources.position(links).orElse(-1);
        Optional<KeptSources> kept = Optional.empty();
        for (int i = 0; i < links.size(); i++) {
            if (i == keepAt) {
                kept = Optional.of(new KeptSources(i, sources, training.classes(), training.seed()));
            }
            if (target.isEmpty() && links.get(i).needsWholeTarget()) {
                fitted.addAll(deferredFrom(i, kept.isPresent()));
                break;
            }
            int next = i + 1;
            FittedStage stage = fitStage(i, training.with(sources, target));
            fitted.add(stage);
            if (next < links.size()) {
                sources = Parallel.map(sources, source -> prepared(stage.applyToSource(source, notices), next));
            }
            target = target.map(domain -> prepared(stage.applyToTarget(domain, adapt, notices), next));
        }
        return new Fit(
                new FittedPipeline(text, fitted, kept),
                target.map(Domain::data).filter(Decisions.class::isInstance).map(Decisions.class::cast));
    }

    /** Fits one stage on what the earlier ones gave, and shows it only the trials that it may learn from. */
    public FittedStage fitStage(int index, Training training) {
        ConfiguredStage link = links.get(index);
        int leastLabel = link.needsWholeTarget() ? Domain.UNLABELLED : 0;
        return FittedStage.fit(
                link,
                training.with(
                        training.sources().stream()
                                .map(source -> source.where(label -> label >= 0))
                                .toList(),
                        training.target()
                                .map(domain -> domain.where(label -> label >= leastLabel))
                                .filter(domain -> domain.size() > 0)));
    }

    private List<FittedStage> deferredFrom(int first, boolean sourcesKept) {
        if (!sourcesKept) {
            throw new InputException("Pipeline '" + text + "': "
                    + links.get(first).stage().name()
                    + " would need the sources' signal, which a model never holds. Put pca, ts or csp before it,"
                    + " or use it in `evaluate`.");
        }
        return links.stream().skip(first).map(FittedStage::deferred).toList();
    }

    /** Drops the rest epochs once no stage from this one on needs them. */
    public Domain prepared(Domain domain, int stage) {
        if (stage == 0) {
            requireInput(domain.data().kind());
        }
        return part(stage, links.size()).usesRest() ? domain : domain.where(label -> label != Domain.REST);
    }

    /** The least that must be kept of each trial for all of them. */
    public static Kind inputOf(List<Pipeline> pipelines) {
        return pipelines.stream().allMatch(pipeline -> pipeline.input() == Kind.COVARIANCES)
                ? Kind.COVARIANCES
                : Kind.TRIALS;
    }
}
