package org.bcialign.deep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/**
 * The shallow ConvNet of Schirrmeister et al. 2017. Its lengths are the published ones at 250 Hz, and last as long at
 * other rates.
 */
record ShallowCnn(Input input) implements Network {
    static final int MAPS = 40;
    static final double DROPOUT = 0.5;
    static final double EPSILON = 1e-5;
    static final double LEAST_POWER = 1e-6;

    int temporalLength() {
        return input.length(25 / 250.0);
    }

    int pool() {
        return input.length(75 / 250.0);
    }

    int stride() {
        return input.length(15 / 250.0);
    }

    @Override
    public List<Weight> weights() {
        int needed = temporalLength() + pool() - 1;
        if (input.samples() < needed) {
            throw input.tooShort(needed);
        }
        int times = (input.samples() - needed) / stride() + 1;
        List<Weight> all = new ArrayList<>();
        all.add(Weight.kernel("temporal", MAPS, 1, 1, temporalLength()));
        all.add(Weight.bias("temporal.bias", MAPS));
        all.add(Weight.kernel("spatial", MAPS, MAPS, input.channels(), 1));
        all.addAll(Weight.batchNorm("norm", MAPS));
        all.add(Weight.kernel("dense", input.classes(), (long) MAPS * times));
        all.add(Weight.bias("dense.bias", input.classes()));
        return all;
    }

    /** Nothing stands between the two convolutions, so they act as one, with a maps x channels matrix per tap. */
    @Override
    public UnaryOperator<Matrix> features(State weights) {
        List<Matrix> taps = IntStream.range(0, temporalLength())
                .mapToObj(tap -> mixed(weights.matrix("spatial"), weights.matrix("temporal"), tap))
                .toList();
        Matrix bias = mixed(weights.matrix("spatial"), weights.matrix("temporal.bias"), 0);
        Maps.Affine norm = Maps.Affine.batchNorm(weights, "norm", EPSILON);
        Maps.Affine biased = new Maps.Affine(
                norm.gains(),
                IntStream.range(0, MAPS)
                        .mapToDouble(
                                map -> norm.at(map, Arrays.stream(bias.row(map)).sum()))
                        .toArray());
        int times = input.samples() - taps.size() + 1;
        return trial -> {
            Matrix maps = Matrix.zeros(MAPS, times);
            for (int tap = 0; tap < taps.size(); tap++) {
                maps = maps.plus(taps.get(tap).times(trial.sliceColumns(tap, tap + times)));
            }
            Matrix power = Maps.pooled(biased.then(value -> value * value, maps), pool(), stride());
            return Matrix.of(MAPS, power.columns(), (map, t) -> Math.log(Math.max(power.get(map, t), LEAST_POWER)));
        };
    }

    /** Maps x channels: the spatial filters, summed over the temporal filters by one column of theirs. */
    private Matrix mixed(Matrix spatial, Matrix temporal, int column) {
        return Matrix.of(MAPS, input.channels(), (map, channel) -> {
            double sum = 0;
            for (int filter = 0; filter < MAPS; filter++) {
                sum += spatial.get(map, filter * input.channels() + channel) * temporal.get(filter, column);
            }
            return sum;
        });
    }
}
