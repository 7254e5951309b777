package org.bcialign.deep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/** EEGNet-8,2 (Lawhern et al. 2018). Its lengths are the published ones at 128 Hz, and last as long at other rates. */
record EegNet(Input input) implements Network {
    static final int TEMPORAL_FILTERS = 8;
    static final int DEPTH = 2;
    static final int MAPS = TEMPORAL_FILTERS * DEPTH;
    static final double DROPOUT = 0.25;
    static final double EPSILON = 1e-3;

    int temporalLength() {
        return input.length(64 / 128.0);
    }

    int firstPool() {
        return input.length(4 / 128.0);
    }

    int separableLength() {
        return input.length(16 / 32.0 / firstPool());
    }

    int secondPool() {
        return input.length(8 / 32.0 / firstPool());
    }

    @Override
    public List<Weight> weights() {
        int times = input.samples() / firstPool() / secondPool();
        if (times == 0) {
            throw input.tooShort(firstPool() * secondPool());
        }
        List<Weight> all = new ArrayList<>();
        all.add(Weight.kernel("temporal", TEMPORAL_FILTERS, 1, 1, temporalLength()));
        all.addAll(Weight.batchNorm("norm1", TEMPORAL_FILTERS));
        all.add(Weight.kernel("spatial", MAPS, 1, input.channels(), 1).limitedTo(1));
        all.addAll(Weight.batchNorm("norm2", MAPS));
        all.add(Weight.kernel("depthwise", MAPS, 1, 1, separableLength()));
        all.add(Weight.kernel("pointwise", MAPS, MAPS));
        all.addAll(Weight.batchNorm("norm3", MAPS));
        all.add(Weight.kernel("dense", input.classes(), (long) MAPS * times).limitedTo(0.25));
        all.add(Weight.bias("dense.bias", input.classes()));
        return all;
    }

    /** The first three layers are linear, so the channels are mixed first and only the maps are filtered in time. */
    @Override
    public UnaryOperator<Matrix> features(State weights) {
        Matrix spatial = weights.matrix("spatial");
        Matrix temporal = weights.matrix("temporal");
        Maps.Affine first = Maps.Affine.batchNorm(weights, "norm1", EPSILON);
        Maps.Affine second = Maps.Affine.batchNorm(weights, "norm2", EPSILON);
        Maps.Affine third = Maps.Affine.batchNorm(weights, "norm3", EPSILON);
        Matrix kernels = Matrix.of(
                MAPS, temporal.columns(), (map, tap) -> first.gains()[map / DEPTH] * temporal.get(map / DEPTH, tap));
        Maps.Affine both = new Maps.Affine(
                second.gains(),
                IntStream.range(0, MAPS)
                        .mapToDouble(map -> second.at(
                                map,
                                first.offsets()[map / DEPTH]
                                        * Arrays.stream(spatial.row(map)).sum()))
                        .toArray());
        return trial -> {
            Matrix maps = both.then(Maps::elu, Maps.convolved(spatial.times(trial), kernels));
            maps = Maps.convolved(Maps.pooled(maps, firstPool(), firstPool()), weights.matrix("depthwise"));
            maps = third.then(Maps::elu, weights.matrix("pointwise").times(maps));
            return Maps.pooled(maps, secondPool(), secondPool());
        };
    }
}
