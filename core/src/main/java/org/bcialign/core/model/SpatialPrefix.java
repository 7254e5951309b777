package org.bcialign.core.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.spi.Aligner;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;

/**
 * The start of a pipeline that only mixes channels, and so can run on continuous signal.
 *
 * @param alignment the stage that whitens the person first, if there is one
 * @param filters outputs x channels, applied after the alignment
 */
public record SpatialPrefix(Optional<FittedStage> alignment, Optional<Matrix> filters) {
    private static final Set<String> FILTERING = Set.of("csp", "ccsp", "rcsp", "xdawn", "xdawncov");

    /** A pipeline that ends in one of these aligns inside a stage. The alignment beside it stands in for that. */
    private static final Map<String, String> STAND_INS = Map.of("patterns", "ra", "hands", "ra", "evoked", "ea");

    /** Whether the pipeline whitens a person by their own trials, at any place. */
    public static boolean isAligned(FittedPipeline pipeline) {
        return standIn(pipeline).isPresent()
                || pipeline.stages().stream().anyMatch(stage -> stage.aligner().isPresent());
    }

    private static Optional<FittedStage> standIn(FittedPipeline pipeline) {
        FittedStage last = pipeline.stages().get(pipeline.stages().size() - 1);
        return Optional.ofNullable(STAND_INS.get(last.link().stage().name()))
                .map(name -> ConfiguredStage.parse(name, Kind.COVARIANCES).perDomain(List.of()));
    }

    public static SpatialPrefix of(FittedPipeline pipeline) {
        Deque<FittedStage> stages = pipeline.stages().stream()
                .filter(stage -> !stage.link().stage().name().equals("cov"))
                .collect(Collectors.toCollection(ArrayDeque::new));
        Optional<FittedStage> alignment = stages.getFirst().aligner().map(unused -> stages.removeFirst());
        Optional<Matrix> filters = Optional.ofNullable(stages.peekFirst())
                .filter(stage -> FILTERING.contains(stage.link().stage().name()))
                .map(stage -> stage.state().matrix("filters"));
        if (alignment.isPresent() || filters.isPresent()) {
            return new SpatialPrefix(alignment, filters);
        }
        if (standIn(pipeline).isEmpty()) {
            throw new InputException("Pipeline '" + pipeline.text() + "' does not start with an alignment or a spatial"
                    + " filter. Train one that does, such as ea-csp-lda or ea-xdawn-lda.");
        }
        return new SpatialPrefix(standIn(pipeline), Optional.empty());
    }

    public Optional<Aligner> aligner() {
        return alignment.flatMap(FittedStage::aligner);
    }

    /** The whole prefix as one matrix, given the person's whitener. */
    public Matrix after(Matrix whitener) {
        return filters.map(each -> each.times(whitener)).orElse(whitener);
    }
}
