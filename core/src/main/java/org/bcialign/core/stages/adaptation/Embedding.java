package org.bcialign.core.stages.adaptation;

import java.util.function.Function;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.LabelAwareStep;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;

/**
 * Projects the sources, the target's labelled trials and its other trials, each by a matrix of dimensions x features.
 *
 * @param spherical whether vectors are brought to length 1 before and after
 */
record Embedding(Matrix source, Matrix labelled, Matrix unlabelled, boolean spherical) implements LabelAwareStep {
    static Embedding fromState(State state) {
        return new Embedding(
                state.matrix("source"),
                state.matrix("labelled"),
                state.matrix("unlabelled"),
                state.number("spherical") != 0);
    }

    State toState() {
        return State.EMPTY
                .with("source", source)
                .with("labelled", labelled)
                .with("unlabelled", unlabelled)
                .with("spherical", spherical ? 1 : 0);
    }

    Embedding times(double factor) {
        return new Embedding(source.times(factor), labelled.times(factor), unlabelled.times(factor), spherical);
    }

    /** Classifies the unlabelled trials in the embedding, after training there on all the others. */
    LabelledFeatures guess(
            LabelledFeatures sources,
            LabelledFeatures known,
            Matrix unknown,
            Function<LabelledFeatures, Step> classifier) {
        LabelledFeatures training =
                sources.with(project(source, sources.features())).plus(known.with(project(labelled, known.features())));
        return training.guess(project(unlabelled, unknown), classifier.apply(training))
                .with(unknown);
    }

    @Override
    public Data apply(Data data) {
        return new Features(project(unlabelled, ((Features) data).vectors()));
    }

    @Override
    public Domain applyToSource(Domain domain) {
        return domain.with(new Features(project(source, domain.features())));
    }

    @Override
    public Domain applyToTarget(Domain target) {
        Matrix ifKnown = project(labelled, target.features());
        Matrix ifUnknown = project(unlabelled, target.features());
        return target.with(new Features(Matrix.of(
                target.size(),
                ifKnown.columns(),
                (i, j) -> (target.labels()[i] >= 0 ? ifKnown : ifUnknown).get(i, j))));
    }

    /** Scaling a vector before the projection changes nothing once it is scaled after. */
    private Matrix project(Matrix projection, Matrix vectors) {
        Matrix projected =
                vectors.rows() == 0 ? Matrix.zeros(0, projection.rows()) : vectors.timesTransposed(projection);
        return spherical ? Rows.unit(projected) : projected;
    }
}
