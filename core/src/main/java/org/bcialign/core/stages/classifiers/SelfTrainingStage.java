package org.bcialign.core.stages.classifiers;

import java.util.List;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Shrinkage LDA for evoked responses, which starts from the sources and goes on learning from its own decisions. */
public final class SelfTrainingStage extends BuiltInStage {
    private static final int MAX_FEATURES = 2600;

    public SelfTrainingStage() {
        super(
                "stlda",
                "LDA on a block-Toeplitz covariance, self-trained on the new person's unlabelled trials; for ERPs",
                Kind.TRIALS,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(
                Option.integer("bins", 40, 1, 1000),
                Option.number("shrinkage", 0.1, 1e-6, 1),
                Option.number("prior", 200, 1, 1e9),
                Option.choice("learn", "true", "false"));
    }

    @Override
    public State fit(Training training, Options options) {
        Training sources = SourceFolds.sourcesAlone(training);
        Waveforms shape = Waveforms.fit(sources.pooled().signals(), options.integer("bins"));
        if (shape.size() > MAX_FEATURES) {
            throw new InputException(shape.channels() + " channels by " + shape.bins() + " bins are more than "
                    + MAX_FEATURES + " features. Put xdawn in front, or lower bins=.");
        }
        int classes = training.classes().size();
        // Each source is centred on its own, as the new person will be.
        Moments all = Moments.none(shape, classes);
        Matrix scatter = all.lagged();
        Matrix contrast = all.cross();
        List<Domain> filled =
                sources.sources().stream().filter(source -> source.size() > 0).toList();
        for (Moments source : Parallel.map(filled, source -> Moments.of(shape, source, classes))) {
            all = all.plus(1, source);
            scatter = scatter.plus(source.scatter(shape));
            contrast = contrast.plus(source.contrast());
        }
        // Sources cannot count for more trials than they have.
        double prior = Math.min(options.number("prior"), all.count());
        State state = shape.toState()
                .with("mean", all.sum().times(1 / all.count()))
                .with("shares", all.shares().times(1 / all.count()))
                .with("scatter", scatter.times(prior / all.count()))
                .with("contrast", contrast.times(prior / all.count()))
                .with("prior", prior);
        return SourceFolds.person(training)
                .map(person -> SelfTrainedLda.corrected(state, person))
                .orElse(state);
    }

    @Override
    public Step load(State state, Options options) {
        return new SelfTrainedLda(
                state, options.number("shrinkage"), options.text("learn").equals("true"));
    }
}
