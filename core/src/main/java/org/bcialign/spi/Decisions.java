package org.bcialign.spi;

import java.util.Arrays;

/**
 * What a classifier concludes.
 *
 * @param probabilities trials x classes; each row sums to 1
 * @param scores with two classes, positive for the second; with more, the winner's lead over the runner-up
 */
public record Decisions(Matrix probabilities, double[] scores) implements Data {
    /** From log-probabilities (trials x classes) that may be off by a constant per trial. */
    public static Decisions fromLogits(Matrix logits) {
        int classes = logits.columns();
        double[][] probabilities = new double[logits.rows()][];
        double[] scores = new double[logits.rows()];
        for (int trial = 0; trial < scores.length; trial++) {
            double[] row = logits.row(trial);
            double[] sorted = row.clone();
            Arrays.sort(sorted);
            scores[trial] = classes == 2 ? row[1] - row[0] : sorted[classes - 1] - sorted[classes - 2];
            double total = 0;
            for (int k = 0; k < classes; k++) {
                row[k] = Math.exp(row[k] - sorted[classes - 1]);
                total += row[k];
            }
            for (int k = 0; k < classes; k++) {
                row[k] /= total;
            }
            probabilities[trial] = row;
        }
        return new Decisions(Matrix.ofRows(probabilities), scores);
    }

    /** The index of the chosen class. */
    public int predicted(int trial) {
        if (probabilities.columns() == 2) {
            return scores[trial] > 0 ? 1 : 0;
        }
        int best = 0;
        for (int k = 1; k < probabilities.columns(); k++) {
            best = probabilities.get(trial, k) > probabilities.get(trial, best) ? k : best;
        }
        return best;
    }

    @Override
    public Kind kind() {
        return Kind.DECISIONS;
    }

    @Override
    public int size() {
        return scores.length;
    }

    @Override
    public Decisions select(int... trials) {
        return new Decisions(
                probabilities.selectRows(trials),
                Arrays.stream(trials).mapToDouble(i -> scores[i]).toArray());
    }
}
