package org.bcialign.core.evaluate;

import java.util.List;
import org.bcialign.core.model.Prediction;
import org.bcialign.spi.Adapt;

/**
 * One pipeline's result on one target session under one setting: a row of scores.csv, with its predictions.
 *
 * @param source the subject that was trained on, under one-to-one; else empty text
 * @param labelled the number of the target's trials whose labels the fit was given
 * @param seconds to align the target, fit and decode; the only part that differs from run to run
 * @param spelling for a speller, one score for each way to end a letter
 */
public record Outcome(
        String pipeline,
        String protocol,
        Adapt adapt,
        String subject,
        String session,
        String source,
        int labelled,
        int repeat,
        Metrics metrics,
        double seconds,
        List<SpellingScore> spelling,
        List<Prediction> predictions) {
    public Outcome with(List<Prediction> other) {
        return new Outcome(
                pipeline, protocol, adapt, subject, session, source, labelled, repeat, metrics, seconds, spelling,
                other);
    }
}
