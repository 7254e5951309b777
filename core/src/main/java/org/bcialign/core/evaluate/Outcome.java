package org.bcialign.core.evaluate;

import java.util.List;
import org.bcialign.core.model.Prediction;
import org.bcialign.spi.Adapt;

/**
 * One pipeline's result on one target session under one setting: a row of scores.csv, with its predictions.
 *
 * @param labelled the number of the target's trials whose labels the fit was given
 */
public record Outcome(
        String pipeline,
        String protocol,
        Adapt adapt,
        String subject,
        String session,
        int labelled,
        int repeat,
        Metrics metrics,
        List<Prediction> predictions) {}
