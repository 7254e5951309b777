package org.bcialign.core.stages.imagery;

import java.util.List;
import java.util.Optional;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.stages.classifiers.PersonalisedModel;
import org.bcialign.core.stages.ensemble.SourceCalibration;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/**
 * Learns from the sources where each class changes the power. Given the electrodes, it starts from {@link HandsStage}
 * and adds only what proves itself on held-out people. Every fit is made of sums and small matrices.
 */
public final class PatternsStage extends BuiltInStage {
    private static final String NONE = "none";
    private static final int FOLDS = 4;

    /** Trials from which the features' total variance is judged. */
    private static final int SAMPLE = 200;

    public PatternsStage() {
        super(
                "patterns",
                "LDA on the sources' spatial patterns, added to the rule of hands where that applies",
                Kind.FEATURES,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(HandsStage.sites(NONE), HandsStage.BANDS, PersonalisedModel.PERSON, PersonalisedModel.TRUST);
    }

    @Override
    public boolean fitsSourcesFirst() {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        Training alone = SourceFolds.sourcesAlone(training);
        List<Domain> sources =
                alone.sources().stream().filter(source -> source.size() > 0).toList();
        if (!SourceFolds.coverAll(sources, training.classes().size())) {
            // This refuses them, and names the class that is missing.
            sources = List.of(alone.pooled());
        }
        return PersonalisedModel.stored(
                general(sources, training, options),
                TangentPatterns.sample(sources, SAMPLE).features(),
                training,
                options);
    }

    @Override
    public Step load(State state, Options options) {
        return new PersonalisedModel(state, options);
    }

    private static LinearModel general(List<Domain> sources, Training training, Options options) {
        int classes = training.classes().size();
        int bands = HandsStage.bands(options).length;
        Optional<LinearModel> rule = options.text("sites").equals(NONE)
                ? Optional.empty()
                : Optional.of(HandsStage.rule(training.classes(), options));
        rule.ifPresent(known -> HandsStage.requireFit(known, sources.get(0).features()));
        TangentPatterns.Sums sums = TangentPatterns.Sums.of(sources, classes);
        TangentPatterns.Fit whole = TangentPatterns.fit(sources, sums, bands);
        List<SourceFolds.Fold> folds = SourceFolds.of(sources, classes, FOLDS);
        SourceCalibration.warnOfFew(sources, folds.isEmpty(), training.notices());
        if (folds.isEmpty()) {
            return rule.orElse(whole.nearest());
        }
        List<TangentPatterns.Fit> fits = folds.stream()
                .map(fold -> TangentPatterns.fit(
                        fold.training(), sums.minus(TangentPatterns.Sums.of(fold.heldOut(), classes)), bands))
                .toList();
        int[] labels = SourceFolds.labels(
                folds.stream().flatMap(fold -> fold.heldOut().stream()).toList());
        Tried nearest = Tried.on(folds, whole.nearest(), fold -> fits.get(fold).nearest());
        Tried discriminant =
                Tried.on(folds, whole.discriminant(), fold -> fits.get(fold).discriminant());
        Tried learnt = discriminant.clearlyBeats(nearest, labels) ? discriminant : nearest;
        int subjects = SourceFolds.bySubject(sources).size();
        Tried chosen = rule.map(known -> Tried.on(folds, known, fold -> known))
                .map(known -> Blend.of(known, learnt, labels, subjects, training.notices()))
                .orElse(learnt);
        return chosen.times(SourceCalibration.scale(chosen.logits(), labels)).model();
    }
}
