package org.bcialign.core.stages.features;

import java.util.Map;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.TangentSpace;
import org.bcialign.core.learning.Discriminant;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Fisher geodesic discriminant analysis (Barachant et al. 2010): drops the tangent directions that LDA ignores. */
public final class GeodesicFilterStage extends BuiltInStage {
    private static final TangentStage TANGENT = new TangentStage();
    private static final Options WHOLE_VECTORS = new Options(TANGENT.options(), Map.of());

    public GeodesicFilterStage() {
        super(
                "fgda",
                "Geodesic filtering: keeps what tells the classes apart in each covariance; fgmdm is fgda-mdm",
                Kind.COVARIANCES,
                Kind.COVARIANCES);
    }

    @Override
    public State fit(Training training, Options options) {
        State state = TANGENT.fit(training, WHOLE_VECTORS);
        Domain vectors = TANGENT.load(state, WHOLE_VECTORS).applyToSource(training.pooled());
        int classes = training.classes().size();
        Matrix weights = new Discriminant(vectors, classes).shrunk().weights();
        return state.with("directions", Rows.leading(Rows.axes(weights), classes - 1));
    }

    @Override
    public Step load(State state, Options options) {
        Step tangent = TANGENT.load(state, WHOLE_VECTORS);
        TangentSpace space = TangentSpace.at(state.matrix("mean"));
        Matrix directions = state.matrix("directions");
        return data -> {
            Matrix kept = ((Features) tangent.apply(data))
                    .vectors()
                    .timesTransposed(directions)
                    .times(directions);
            return new Covariances(IntStream.range(0, kept.rows())
                    .mapToObj(trial -> space.matrix(kept.row(trial)))
                    .toList());
        };
    }
}
