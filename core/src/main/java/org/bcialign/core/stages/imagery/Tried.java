package org.bcialign.core.stages.imagery;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Matrix;
import org.hipparchus.util.MathArrays;

/**
 * A classifier, with the logits (trials x classes) that its kind gave on source trials that it was not fitted on.
 */
record Tried(LinearModel model, Matrix logits) {
    /** Given the classifier that each fold's training part gives, by the fold's number. */
    static Tried on(List<SourceFolds.Fold> folds, LinearModel model, IntFunction<LinearModel> ofFold) {
        return new Tried(
                model,
                Matrix.stack(IntStream.range(0, folds.size())
                        .boxed()
                        .flatMap(fold -> folds.get(fold).heldOut().stream()
                                .map(domain -> ofFold.apply(fold).logits(domain.features())))
                        .toList()));
    }

    /** By a standard error, as in McNemar's test. */
    boolean clearlyBeats(Tried other, int[] labels) {
        Decisions own = Decisions.fromLogits(logits);
        Decisions others = Decisions.fromLogits(other.logits);
        int[] gains = IntStream.range(0, labels.length)
                .map(i -> Boolean.compare(own.predicted(i) == labels[i], others.predicted(i) == labels[i]))
                .filter(gain -> gain != 0)
                .toArray();
        return Arrays.stream(gains).sum() > Math.sqrt(gains.length);
    }

    Tried times(double factor) {
        return new Tried(
                new LinearModel(model.weights().times(factor), MathArrays.scale(factor, model.intercepts())),
                logits.times(factor));
    }

    Tried plus(Tried other) {
        return new Tried(
                new LinearModel(
                        model.weights().plus(other.model.weights()),
                        MathArrays.ebeAdd(model.intercepts(), other.model.intercepts())),
                logits.plus(other.logits));
    }
}
