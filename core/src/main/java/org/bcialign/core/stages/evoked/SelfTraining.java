package org.bcialign.core.stages.evoked;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/**
 * Learning without a grid, from one of the prior's guesses. Each flash is labelled once, as it comes, by the response
 * that this guess has led to. Self-training would confirm a wrong guess too, so every guess has its own, and they are
 * weighed by their {@link SoftLabels#evidence}.
 *
 * @param soft of the labels so far
 * @param squares the sum of the squared scores, of which there were {@code count}
 */
record SelfTraining(Contrast soft, double squares, double count, double evidence) {
    /** The number of flashes that a spread of 1 counts for. */
    private static final double START = 12;

    private static final int ROUNDS = 8;

    /**
     * What a guess leads to with a whole session in view.
     *
     * @param matches each flash's product with the response, without what its own label added to that
     */
    record Offline(double[] matches, double[] response, double evidence) {}

    static SelfTraining none(Flashes shape) {
        return new SelfTraining(Contrast.none(shape), START, START, 0);
    }

    static SelfTraining fromState(State state) {
        return new SelfTraining(
                Contrast.fromState(state), state.number("squares"), state.number("count"), state.number("evidence"));
    }

    State toState() {
        return soft.toState().with("squares", squares).with("count", count).with("evidence", evidence);
    }

    /** With one more flash, whose product with a response of length 1 is the score. */
    SelfTraining with(Matrix flash, double score, SoftLabels labels, double decay) {
        double allSquares = decay * squares + score * score;
        double all = decay * count + 1;
        double standard = score / Math.sqrt(allSquares / all);
        // Early labels are the worst, so a label counts in proportion to the flashes before it.
        double fading = decay * (1 - 1 / all);
        return new SelfTraining(
                Contrast.ofSoft(flash, new double[] {labels.of(standard)}, labels.share())
                        .plus(fading, soft),
                allSquares,
                all,
                decay * evidence + labels.evidence(standard));
    }

    /**
     * Labels all flashes again and again. No flash's label enters the response that scores it.
     *
     * @param rows the flashes, which {@code centred} holds in the beliefs' coordinates
     */
    static Offline offline(Beliefs beliefs, int guess, Matrix rows, Matrix centred, SoftLabels labels) {
        double[] response = beliefs.given(guess).mean();
        double[] matches = centred.timesTransposed(Matrix.ofRows(response)).values();
        for (int round = 0; round < ROUNDS; round++) {
            double[] soft = standard(matches).map(labels::of).toArray();
            ResponseSpace.Posterior posterior = beliefs.given(guess, Contrast.ofSoft(rows, soft, labels.share()));
            response = posterior.mean();
            matches = centred.timesTransposed(Matrix.ofRows(response)).values();
            for (int i = 0; i < matches.length; i++) {
                for (int j = 0; j < response.length; j++) {
                    double x = centred.get(i, j);
                    matches[i] -= (soft[i] - labels.share()) * posterior.variance()[j] * x * x;
                }
            }
        }
        return new Offline(
                matches, response, standard(matches).map(labels::evidence).sum());
    }

    private static DoubleStream standard(double[] matches) {
        double spread = Matrix.ofRows(matches).norm() / Math.sqrt(matches.length);
        return Arrays.stream(matches).map(match -> spread > 0 ? match / spread : 0);
    }
}
