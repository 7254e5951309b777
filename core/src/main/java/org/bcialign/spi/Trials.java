package org.bcialign.spi;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Cut signal.
 *
 * @param signals channels x samples, per trial
 * @param rate samples per second, after any decimation
 */
public record Trials(List<Matrix> signals, double rate) implements Data {
    public Trials {
        signals = List.copyOf(signals);
    }

    @Override
    public Kind kind() {
        return Kind.TRIALS;
    }

    @Override
    public int size() {
        return signals.size();
    }

    @Override
    public Trials select(int... trials) {
        return new Trials(Arrays.stream(trials).mapToObj(signals::get).toList(), rate);
    }

    public Trials map(UnaryOperator<Matrix> change) {
        return new Trials(signals.stream().map(change).toList(), rate);
    }
}
