package org.bcialign.formats.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.evaluate.Metrics;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.model.Prediction;
import org.bcialign.formats.io.Outputs;

/** The columns of scores.csv and of every table of predictions. New columns go at the end. */
public final class ResultTables {
    private static final List<String> SETTING =
            List.of("pipeline", "protocol", "adapt", "subject", "session", "labelled", "repeat");

    private ResultTables() {}

    public static Outputs.Content scores(List<Outcome> outcomes) {
        return Csv.table(
                join(SETTING, List.of("trials", "accuracy", "balanced_accuracy", "auc", "kappa", "source")),
                outcomes.stream().map(outcome -> {
                    Metrics metrics = outcome.metrics();
                    return join(
                            setting(outcome),
                            List.of(
                                    metrics.trials(),
                                    metrics.accuracy(),
                                    metrics.balancedAccuracy(),
                                    metrics.auc(),
                                    metrics.kappa(),
                                    outcome.source()));
                }));
    }

    public static Outputs.Content predictions(List<String> classes, List<Prediction> predictions) {
        return Csv.table(header(classes), predictions.stream().map(prediction -> row(classes, prediction)));
    }

    /** The predictions of an evaluation, each followed by its setting. */
    public static Outputs.Content allPredictions(List<String> classes, Stream<Outcome> outcomes) {
        return Csv.table(join(header(classes), join(SETTING, List.of("source"))), outcomes.flatMap(outcome -> {
            List<Object> setting = join(setting(outcome), List.of(outcome.source()));
            return outcome.predictions().stream().map(prediction -> join(row(classes, prediction), setting));
        }));
    }

    private static List<String> header(List<String> classes) {
        List<String> header = new ArrayList<>(List.of("file", "trial", "onset", "label", "predicted", "score"));
        classes.forEach(name -> header.add("p_" + name));
        header.add("flag");
        return header;
    }

    private static List<Object> row(List<String> classes, Prediction prediction) {
        Cue cue = prediction.cue();
        IntFunction<String> name = k -> k < 0 ? "" : classes.get(k);
        List<Object> row = new ArrayList<>(List.of(
                cue.file(),
                cue.trial(),
                cue.onset(),
                name.apply(cue.label()),
                name.apply(prediction.predicted()),
                prediction.score()));
        Arrays.stream(prediction.probabilities()).forEach(row::add);
        row.add(prediction.flag());
        return row;
    }

    private static List<Object> setting(Outcome outcome) {
        return List.of(
                outcome.pipeline(),
                outcome.protocol(),
                outcome.adapt(),
                outcome.subject(),
                outcome.session(),
                outcome.labelled(),
                outcome.repeat());
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        List<T> both = new ArrayList<>(first.size() + second.size());
        both.addAll(first);
        both.addAll(second);
        return both;
    }
}
