package org.bcialign.core.linalg;

/** Picks the smallest of many distances. */
public final class Nearest {
    private Nearest() {}

    /** The positions of at most {@code count} of the smallest values, the smallest first; ties go by position. */
    public static int[] smallest(double[] values, int count) {
        int[] best = new int[Math.min(count, values.length)];
        for (int i = 0; i < values.length; i++) {
            int place = Math.min(i, best.length);
            while (place > 0 && values[i] < values[best[place - 1]]) {
                if (place < best.length) {
                    best[place] = best[place - 1];
                }
                place--;
            }
            if (place < best.length) {
                best[place] = i;
            }
        }
        return best;
    }
}
