package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.Prediction;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;

/** A session under one split: what a pipeline is shown of it, and the way back from decisions to its trials. */
final class Target {
    private final PrefixCache.Session session;
    private final Split split;

    /** For each epoch that is shown, in the order of showing: its row in the session's domain. */
    private final int[] rows;

    /** For each row of the session's domain: its trial, or -1 for rest. */
    private final int[] trials;

    Target(PrefixCache.Session session, Split split) {
        this.session = session;
        this.split = split;
        trials = new int[session.domain().size()];
        int first = 0;
        int row = 0;
        int trial = 0;
        for (int epoch = 0; epoch < session.cues().size(); epoch++) {
            boolean rest = session.cues().get(epoch).label() == Domain.REST;
            if (!rest && trial == split.start() && trial > 0) {
                first = row;
            }
            if (session.flags().get(epoch) == Flag.NONE) {
                trials[row++] = rest ? -1 : trial;
            }
            trial += rest ? 0 : 1;
        }
        int shift = first;
        rows = IntStream.range(0, trials.length)
                .map(i -> (i + shift) % trials.length)
                .toArray();
    }

    /** The only labels in it are those of the split's labelled trials. */
    Domain shown() {
        Domain all = session.domain();
        return all.select(rows)
                .withLabels(Arrays.stream(rows)
                        .map(row -> trials[row] < 0 || split.labelled().contains(trials[row])
                                ? all.labels()[row]
                                : Domain.UNLABELLED)
                        .toArray());
    }

    double prefixSeconds() {
        return session.seconds();
    }

    /** For the trials that are scored, in the order of the recording. */
    List<Prediction> predictions(Decisions decisions) {
        int[] decisionOf = new int[session.cues().size()];
        int next = 0;
        for (int row : rows) {
            if (trials[row] >= 0) {
                decisionOf[trials[row]] = next++;
            }
        }
        List<Prediction> predictions = new ArrayList<>();
        int trial = 0;
        for (int epoch = 0; epoch < session.cues().size(); epoch++) {
            Cue cue = session.cues().get(epoch);
            Flag flag = session.flags().get(epoch);
            if (cue.label() == Domain.REST) {
                continue;
            }
            if (!split.unscored().contains(trial)) {
                predictions.add(
                        flag == Flag.NONE
                                ? Prediction.of(cue, decisions, decisionOf[trial])
                                : Prediction.flagged(
                                        cue, flag, decisions.probabilities().columns()));
            }
            trial++;
        }
        return predictions;
    }
}
