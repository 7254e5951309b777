package org.bcialign.core.speller;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Adds up each stimulus's log-odds, which serves with any classifier. */
public final class AddingJudge implements Judge {
    private final Layout layout;
    private final int[] flashes;
    private final int[] scored;
    private final double[] sums;

    public AddingJudge(Layout layout) {
        this.layout = layout;
        flashes = new int[layout.stimuli()];
        scored = new int[flashes.length];
        sums = new double[flashes.length];
    }

    @Override
    public void add(int stimulus, double logOdds) {
        flashes[stimulus]++;
        if (Double.isFinite(logOdds)) {
            scored[stimulus]++;
            sums[stimulus] += logOdds;
        }
    }

    @Override
    public Optional<double[]> probabilities(int sequences) {
        int sound = Arrays.stream(scored).sum();
        if (sound == 0) {
            return Optional.empty();
        }
        double typical = Arrays.stream(sums).sum() / sound;
        // A flagged flash counts as an average one. Only whole sequences count, so the model's prior odds cancel.
        double[] evidence = IntStream.range(0, sums.length)
                .mapToDouble(s -> (sums[s] - scored[s] * typical) * sequences / flashes[s])
                .toArray();
        return Optional.of(Softmax.of(layout.perCell(evidence)));
    }

    @Override
    public List<Cell> close(boolean chosen) {
        Arrays.fill(flashes, 0);
        Arrays.fill(scored, 0);
        Arrays.fill(sums, 0);
        return List.of();
    }
}
