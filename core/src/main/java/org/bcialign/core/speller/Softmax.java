package org.bcialign.core.speller;

import java.util.Arrays;
import java.util.stream.IntStream;

/** From log-probabilities that may be off by a constant to probabilities, and to the most probable. */
public final class Softmax {
    private Softmax() {}

    public static double[] of(double[] logits) {
        double top = logits[best(logits)];
        double[] odds = Arrays.stream(logits).map(each -> Math.exp(each - top)).toArray();
        double total = Arrays.stream(odds).sum();
        return Arrays.stream(odds).map(each -> each / total).toArray();
    }

    /** The position of the largest value; the first, if several are equal. */
    public static int best(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((a, b) -> values[b] > values[a] ? b : a)
                .orElseThrow();
    }
}
