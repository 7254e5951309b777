package org.bcialign.deep;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.BatchNorm;
import ai.djl.nn.pooling.Pool;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/** A network's layers on the engine, for one batch. Arrays are trials x maps x channels x times. */
final class Graph {
    private static final float MOMENTUM = 0.9f;
    private static final Shape ONE = new Shape(1, 1);
    private static final Shape NONE = new Shape(0, 0);

    private final Map<String, NDArray> weights;
    private final Optional<Random> dropping;
    private final Map<String, Shape> shapes = new LinkedHashMap<>();

    /** With a source of dropout it is a training pass, which also updates the running statistics. */
    Graph(Map<String, NDArray> weights, Optional<Random> dropping) {
        this.weights = weights;
        this.dropping = dropping;
    }

    /** Trials x classes. Everything computed belongs to the manager of the trials. */
    NDArray logits(Network network, NDArray trials) {
        NDArray maps = network instanceof EegNet net ? eegNet(net, trials) : shallow((ShallowCnn) network, trials);
        NDArray flat = layer("flatten", maps.reshape(maps.size(0), -1));
        return layer(
                "dense",
                Linear.linear(flat, weights.get("dense"), weights.get("dense.bias"))
                        .head());
    }

    /** What each layer of the last pass gave, in order. */
    Map<String, Shape> shapes() {
        return shapes;
    }

    private NDArray eegNet(EegNet net, NDArray trials) {
        NDArray x = batchNorm("norm1", convolve("temporal", trials, 1), EegNet.EPSILON);
        x = batchNorm("norm2", convolve("spatial", x, EegNet.TEMPORAL_FILTERS), EegNet.EPSILON);
        x = dropout(pool("pool1", elu(x), net.firstPool(), net.firstPool()), EegNet.DROPOUT);
        x = batchNorm("norm3", pointwise(convolve("depthwise", x, EegNet.MAPS)), EegNet.EPSILON);
        return dropout(pool("pool2", elu(x), net.secondPool(), net.secondPool()), EegNet.DROPOUT);
    }

    /** The two convolutions are multiplied out, which gives the same values and gradients at a fraction of the work. */
    private NDArray shallow(ShallowCnn net, NDArray trials) {
        int maps = ShallowCnn.MAPS;
        NDArray spatial = weights.get("spatial").swapAxes(1, 2);
        spatial.attach(trials.getManager());
        spatial = spatial.reshape(-1, maps);
        NDArray temporal = weights.get("temporal").reshape(maps, -1);
        temporal.attach(trials.getManager());
        NDArray kernel = spatial.matMul(temporal).reshape(maps, 1, net.input().channels(), -1);
        NDArray bias =
                spatial.matMul(weights.get("temporal.bias")).reshape(maps, -1).sum(new int[] {1});
        NDArray x = layer("spatial", Conv2d.conv2d(trials, kernel, bias).head());
        x = batchNorm("norm", x, ShallowCnn.EPSILON);
        x = pool("pool", x.mul(x), net.pool(), net.stride());
        return dropout(x.clip(ShallowCnn.LEAST_POWER, Float.MAX_VALUE).log(), ShallowCnn.DROPOUT);
    }

    /** Padded so that time keeps its length, as {@link Maps#convolved} does it. */
    private NDArray convolve(String name, NDArray x, int groups) {
        NDArray kernel = weights.get(name);
        long taps = kernel.size(3);
        NDArray padded = taps == 1 ? x : x.pad(new Shape((taps - 1) / 2, taps / 2), 0);
        return layer(
                name,
                Conv2d.conv2d(padded, kernel, null, ONE, NONE, ONE, groups).head());
    }

    /** A matrix product, since a 1 x 1 convolution of a small batch makes PyTorch print a warning about NNPACK. */
    private NDArray pointwise(NDArray x) {
        NDArray mixed =
                Linear.linear(x.swapAxes(1, 3), weights.get("pointwise")).head();
        return layer("pointwise", mixed.swapAxes(1, 3));
    }

    private NDArray batchNorm(String name, NDArray x, double epsilon) {
        return layer(
                name,
                BatchNorm.batchNorm(
                                x,
                                weights.get(name + ".mean"),
                                weights.get(name + ".variance"),
                                weights.get(name + ".scale"),
                                weights.get(name + ".shift"),
                                -1,
                                MOMENTUM,
                                (float) epsilon,
                                dropping.isPresent())
                        .head());
    }

    private NDArray pool(String name, NDArray x, int length, int stride) {
        return layer(name, Pool.avgPool2d(x, new Shape(1, length), new Shape(1, stride), NONE, false, true));
    }

    private static NDArray elu(NDArray x) {
        return Activation.elu(x, 1);
    }

    /** The engine's own generator is shared by every thread, so the mask is drawn here. */
    private NDArray dropout(NDArray x, double share) {
        if (dropping.isEmpty()) {
            return x;
        }
        SplittableRandom random = new SplittableRandom(dropping.get().nextLong());
        float[] mask = new float[Math.toIntExact(x.size())];
        for (int i = 0; i < mask.length; i++) {
            mask[i] = random.nextDouble() < share ? 0 : (float) (1 / (1 - share));
        }
        return x.mul(x.getManager().create(mask, x.getShape()));
    }

    private NDArray layer(String name, NDArray output) {
        shapes.put(name, output.getShape());
        return output;
    }
}
