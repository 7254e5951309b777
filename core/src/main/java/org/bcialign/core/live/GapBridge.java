package org.bcialign.core.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.bcialign.core.epoch.Window;
import org.bcialign.spi.Matrix;

/** Draws a straight line across a gap that is short enough to change a trial little, and not one of many. */
final class GapBridge {
    /** One packet of a wireless headset, which is bridged whatever the window. */
    private static final double SHORT_SECONDS = 0.05;

    private static final double LONGEST_SECONDS = 0.25;

    /** Of a window: the share of one gap, and of all the gaps in it. */
    private static final double ONE = 0.1;

    private static final double ALL = 0.2;

    private record Gap(long end, long length) {}

    private final double window;
    private final double longest;
    private final Deque<Gap> recent = new ArrayDeque<>();
    private long bridged;
    private double[] latest = new double[0];

    GapBridge(Window trial, double rate) {
        window = (trial.end() - trial.start()) * rate;
        longest = Math.max(SHORT_SECONDS * rate, Math.min(LONGEST_SECONDS * rate, ONE * window));
    }

    /** Takes each block that is used. */
    void passed(Matrix block) {
        latest = block.sliceColumns(block.columns() - 1, block.columns()).values();
    }

    /** Whether any sample has come in this run. */
    boolean hasStart() {
        return latest.length > 0;
    }

    /** The samples that are missing before a block, whose first has the index {@code first}; empty if too many are. */
    Optional<Matrix> across(long missing, long first, Matrix block) {
        while (!recent.isEmpty() && recent.getFirst().end() < first - window) {
            bridged -= recent.removeFirst().length();
        }
        if (!hasStart() || missing > longest || bridged + missing > Math.max(longest, ALL * window)) {
            return Optional.empty();
        }
        recent.addLast(new Gap(first, missing));
        bridged += missing;
        return Optional.of(Matrix.of(
                block.rows(),
                (int) missing,
                (row, i) -> latest[row] + (block.get(row, 0) - latest[row]) * (i + 1) / (missing + 1)));
    }
}
