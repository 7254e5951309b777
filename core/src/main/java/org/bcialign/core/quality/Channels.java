package org.bcialign.core.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bcialign.spi.Matrix;

/** Sets of channels. No method changes its input. */
final class Channels {
    private Channels() {}

    static BitSet where(int count, IntPredicate test) {
        BitSet chosen = new BitSet(count);
        IntStream.range(0, count).filter(test).forEach(chosen::set);
        return chosen;
    }

    static Matrix toMatrix(BitSet channels, int count) {
        return Matrix.of(1, count, (row, channel) -> channels.get(channel) ? 1 : 0);
    }

    static BitSet fromMatrix(Matrix stored) {
        return where(stored.values().length, channel -> stored.values()[channel] != 0);
    }

    /** A copy of a signal in which these channels are 0; the signal itself if there is none. */
    static Matrix silenced(Matrix signal, BitSet channels) {
        if (channels.isEmpty()) {
            return signal;
        }
        Matrix copy = signal.times(1);
        channels.stream()
                .forEach(row -> Arrays.fill(copy.values(), row * copy.columns(), (row + 1) * copy.columns(), 0));
        return copy;
    }
}
