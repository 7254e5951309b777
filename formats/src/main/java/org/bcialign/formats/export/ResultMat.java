package org.bcialign.formats.export;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.util.Text;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.spi.Matrix;

/** Scores and predictions as structs of columns, named as in the CSV files. {@code struct2table} takes them. */
public final class ResultMat {
    private ResultMat() {}

    /** The variable scores. */
    public static MatWriter scores(List<Outcome> outcomes) {
        MatWriter scores = new Columns<>(outcomes)
                .text("pipeline", Outcome::pipeline)
                .text("protocol", Outcome::protocol)
                .text("adapt", Outcome::adapt)
                .text("subject", Outcome::subject)
                .text("session", Outcome::session)
                .text("source", Outcome::source)
                .number("labelled", Outcome::labelled)
                .number("repeat", Outcome::repeat)
                .number("trials", outcome -> outcome.metrics().trials())
                .number("accuracy", outcome -> outcome.metrics().accuracy())
                .number("balanced_accuracy", outcome -> outcome.metrics().balancedAccuracy())
                .number("auc", outcome -> outcome.metrics().auc())
                .number("kappa", outcome -> outcome.metrics().kappa())
                .struct;
        return new MatWriter().add("scores", scores);
    }

    /** The variables predictions and classes, which names the columns of its probabilities. */
    public static MatWriter predictions(List<String> classes, List<Prediction> predictions) {
        return addClasses(
                new MatWriter().add("predictions", columns(classes, predictions)),
                "classes",
                classes,
                IntStream.range(0, classes.size()));
    }

    /** The variables scores and predictions. A prediction's {@code row} is its row in the scores. */
    public static MatWriter of(List<String> classes, List<Outcome> outcomes) {
        MatWriter predictions = columns(
                        classes,
                        outcomes.stream()
                                .flatMap(outcome -> outcome.predictions().stream())
                                .toList())
                .add(
                        "row",
                        MatArray.column(IntStream.range(0, outcomes.size())
                                .flatMap(row ->
                                        outcomes.get(row).predictions().stream().mapToInt(unused -> row + 1))
                                .asDoubleStream()
                                .toArray()));
        return scores(outcomes).add("predictions", predictions);
    }

    private static MatWriter columns(List<String> classes, List<Prediction> predictions) {
        MatWriter struct = new Columns<>(predictions)
                .text("file", prediction -> prediction.cue().file())
                .number("trial", prediction -> prediction.cue().trial())
                .number("onset", prediction -> prediction.cue().onset())
                .number("score", Prediction::score)
                .text("flag", Prediction::flag)
                .struct;
        addClasses(
                struct,
                "label",
                classes,
                predictions.stream().mapToInt(prediction -> prediction.cue().label()));
        return addClasses(struct, "predicted", classes, predictions.stream().mapToInt(Prediction::predicted))
                .add(
                        "probabilities",
                        Matrix.ofRows(predictions.stream()
                                .map(Prediction::probabilities)
                                .toArray(double[][]::new)));
    }

    /** As numbers if every class is named by one, else as texts. No class is NaN, or an empty text. */
    static MatWriter addClasses(MatWriter to, String name, List<String> classes, IntStream labels) {
        if (classes.stream().allMatch(text -> Text.parseNumber(text).isPresent())) {
            return to.add(
                    name,
                    MatArray.column(labels.mapToDouble(k -> k < 0 ? Double.NaN : Double.parseDouble(classes.get(k)))
                            .toArray()));
        }
        return to.add(name, labels.mapToObj(k -> k < 0 ? "" : classes.get(k)).toList());
    }

    private static final class Columns<T> {
        private final List<T> rows;
        private final MatWriter struct = new MatWriter();

        Columns(List<T> rows) {
            this.rows = rows;
        }

        Columns<T> text(String name, Function<T, Object> value) {
            struct.add(name, rows.stream().map(value).map(Object::toString).toList());
            return this;
        }

        Columns<T> number(String name, ToDoubleFunction<T> value) {
            struct.add(name, MatArray.column(rows.stream().mapToDouble(value).toArray()));
            return this;
        }
    }
}
