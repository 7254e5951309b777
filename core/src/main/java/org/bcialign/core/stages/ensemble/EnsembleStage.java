package org.bcialign.core.stages.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Training;

/** Several pipelines, weighted and calibrated by how they decode source subjects that they were not trained on. */
public final class EnsembleStage extends BlendStage {
    public EnsembleStage() {
        super("ensemble", "Averages pipelines, with weights and probabilities calibrated on held-out source subjects");
    }

    @Override
    public List<Option> options() {
        return List.of(
                Option.of("of", "ts-tlr+csp-lda+mdm", "pipelines joined by '+'", text -> !text.isEmpty()),
                Option.integer("folds", 8, 2, 1000),
                PRIORS);
    }

    @Override
    List<Pipeline> pipelines(Options options, Kind start) {
        return Branches.parse(options.text("of"), start, Kind.DECISIONS);
    }

    @Override
    State fitSources(List<EnsembleMember> members, Training training, Options options) {
        int classes = training.classes().size();
        List<FittedPipeline> fitted = Parallel.map(members, member -> member.fitOn(member.sources()));
        List<List<HeldOut>> results = Parallel.map(
                members,
                member -> Parallel.map(
                        SourceFolds.of(member.sources(), classes, options.integer("folds")),
                        fold -> HeldOut.of(member, fold)));
        SourceCalibration.warnOfFew(training.sources(), results.get(0).isEmpty(), training.notices());
        if (results.get(0).isEmpty()) {
            Calibration mean = Calibration.mean(members.size(), classes);
            return store(fitted, mean, mean, training);
        }
        return store(fitted, calibrate(results, HeldOut::offline), calibrate(results, HeldOut::causal), training);
    }

    private static Calibration calibrate(List<List<HeldOut>> results, Function<HeldOut, Matrix> logits) {
        return Stacking.fit(
                results.stream()
                        .map(folds -> Matrix.stack(folds.stream().map(logits).toList()))
                        .toList(),
                results.get(0).stream()
                        .flatMapToInt(fold -> Arrays.stream(fold.labels()))
                        .toArray());
    }

    /** A member that adapts knows less about a person causally, so each way has its own calibration. */
    private record HeldOut(Matrix offline, Matrix causal, int[] labels) {
        static HeldOut of(EnsembleMember member, SourceFolds.Fold fold) {
            FittedPipeline rest = member.restOn(fold.training());
            Matrix offline = SourceFolds.logits(rest, fold.heldOut(), Adapt.OFFLINE);
            boolean adapts = rest.stages().stream().anyMatch(stage -> stage.step() instanceof AdaptiveStep);
            return new HeldOut(
                    offline,
                    adapts ? SourceFolds.logits(rest, fold.heldOut(), Adapt.CAUSAL) : offline,
                    SourceFolds.labels(fold.heldOut()));
        }
    }
}
