package org.bcialign.core.signal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.bcialign.spi.Matrix;

/** Gives stretches of a recording after its {@link SignalChain}, without a second copy of the whole recording. */
public final class FilteredSignal {
    private static final int BLOCK_SAMPLES = 4096;

    private record Block(long first, Matrix samples) {
        long end() {
            return first + samples.columns();
        }
    }

    private final Matrix raw;
    private final SignalChain chain;
    private final int longest;
    private final Deque<Block> blocks = new ArrayDeque<>();
    private int taken;
    private long filtered;

    /** No stretch may have more samples than {@code longest}. */
    public FilteredSignal(
            Matrix raw, int[] channels, double inputRate, double outputRate, FilterDesign design, int longest) {
        this.raw = raw;
        this.longest = longest;
        chain = new SignalChain(channels, inputRate, outputRate, design);
        // The backward pass starts from the last sample.
        if (design.zeroPhase()) {
            append(SignalChain.whole(raw, channels, inputRate, outputRate, design));
            taken = raw.columns();
        }
    }

    /** Empty if it reaches beyond the recording. Ask for the stretches in the order of their ends. */
    public Optional<Matrix> stretch(long first, int length) {
        long end = first + length;
        while (filtered < end && taken < raw.columns()) {
            int from = taken;
            taken += Math.min(BLOCK_SAMPLES, raw.columns() - from);
            append(chain.push(raw.sliceColumns(from, taken), taken == raw.columns()));
            while (blocks.size() > 1 && blocks.getFirst().end() <= end - longest) {
                blocks.removeFirst();
            }
        }
        return first < 0 || end > filtered || blocks.isEmpty() ? Optional.empty() : Optional.of(copy(first, length));
    }

    private void append(Matrix samples) {
        blocks.addLast(new Block(filtered, samples));
        filtered += samples.columns();
    }

    private Matrix copy(long first, int length) {
        Matrix stretch = Matrix.zeros(blocks.getFirst().samples.rows(), length);
        for (Block block : blocks) {
            long from = Math.max(first, block.first);
            long count = Math.min(first + length, block.end()) - from;
            for (int row = 0; count > 0 && row < stretch.rows(); row++) {
                System.arraycopy(
                        block.samples.values(),
                        row * block.samples.columns() + (int) (from - block.first),
                        stretch.values(),
                        row * length + (int) (from - first),
                        (int) count);
            }
        }
        return stretch;
    }
}
