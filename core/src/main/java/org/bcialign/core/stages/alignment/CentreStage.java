package org.bcialign.core.stages.alignment;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.PerDomainStage;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.Step;

/** Alignment for feature vectors: each domain's own mean is taken off. */
public final class CentreStage extends PerDomainStage {
    public CentreStage() {
        super("centre", "Takes each session's own mean off its features", Kind.FEATURES, Kind.FEATURES);
    }

    /** After another alignment the first trials mislead, since each made up much of its own reference. */
    @Override
    public List<Option> options() {
        return List.of(Option.choice("favour", "none", "recent"));
    }

    @Override
    protected Step step(Options options) {
        return new OwnMean(
                UnaryOperator.identity(),
                (features, mean, trials) -> Rows.shifted(features, -1, mean),
                options.text("favour").equals("recent"));
    }
}
