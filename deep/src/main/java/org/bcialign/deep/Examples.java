package org.bcialign.deep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;

/** Labelled trials, in the form that training needs. Each class counts the same in the loss, however rare it is. */
final class Examples {
    private static final double VALIDATION_SHARE = 0.2;

    /** Positions of trials. */
    record Split(List<Integer> training, List<Integer> validation) {}

    private final Domain trials;
    private final double scale;
    private final double[] costs;

    Examples(Domain trials, double scale, int classes) {
        this.trials = trials;
        this.scale = scale;
        costs = IntStream.range(0, classes)
                .mapToDouble(k -> (double) trials.size() / classes / trials.positions(label -> label == k).length)
                .toArray();
    }

    /** Draws a fifth of each class for validation. */
    Split split(Random random) {
        Split split = new Split(new ArrayList<>(), new ArrayList<>());
        for (int k = 0; k < costs.length; k++) {
            int wanted = k;
            List<Integer> own = new ArrayList<>(Arrays.stream(trials.positions(label -> label == wanted))
                    .boxed()
                    .toList());
            Collections.shuffle(own, random);
            int held = (int) Math.round(VALIDATION_SHARE * own.size());
            if (held == 0) {
                throw new InputException("A class has only " + own.size()
                        + " training trials, too few to keep a fifth for early stopping. Add recordings, or use auto.");
            }
            split.validation().addAll(own.subList(0, held));
            split.training().addAll(own.subList(held, own.size()));
        }
        return split;
    }

    /** Trial after trial, each channel after channel. */
    float[] signals(List<Integer> batch) {
        int size = trials.signals().get(0).values().length;
        float[] values = new float[Math.multiplyExact(batch.size(), size)];
        for (int i = 0; i < batch.size(); i++) {
            double[] trial = trials.signals().get(batch.get(i)).values();
            for (int j = 0; j < size; j++) {
                values[i * size + j] = (float) (scale * trial[j]);
            }
        }
        return values;
    }

    /** Trials x classes: the cost of a trial at its own class, else 0. */
    float[] costs(List<Integer> batch) {
        float[] values = new float[batch.size() * costs.length];
        for (int i = 0; i < batch.size(); i++) {
            int label = trials.labels()[batch.get(i)];
            values[i * costs.length + label] = (float) costs[label];
        }
        return values;
    }
}
