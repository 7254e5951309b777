package org.bcialign.deep;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.optimizer.Optimizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;

/** Adam on the cross-entropy, until the validation loss stops falling (Wu et al. 2022, section 4.1). */
final class Fitting {
    private final Network network;
    private final List<Weight> weights;
    private final Examples examples;
    private final NDManager manager;
    private final Random random;
    private final Map<String, NDArray> arrays = new HashMap<>();
    private final Optimizer adam = Optimizer.adam().build();

    private Fitting(Network network, List<Weight> weights, Examples examples, NDManager manager, Random random) {
        this.network = network;
        this.weights = weights;
        this.examples = examples;
        this.manager = manager;
        this.random = random;
        for (Weight weight : weights) {
            NDArray array = array(manager, weight, weight.initial(random));
            array.setRequiresGradient(weight.isTrained());
            arrays.put(weight.name(), array);
        }
    }

    /** The weights of the best epoch, with its number and its validation loss. */
    static State run(
            Network network, List<Weight> weights, Examples examples, Options options, long seed, Notices notices) {
        try (NDManager manager = Torch.newManager()) {
            return new Fitting(network, weights, examples, manager, new Random(seed)).run(options, notices);
        }
    }

    static NDArray array(NDManager manager, Weight weight, Matrix values) {
        float[] floats = new float[values.values().length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) values.values()[i];
        }
        return manager.create(floats, new Shape(weight.shape()));
    }

    private State run(Options options, Notices notices) {
        Examples.Split split = examples.split(random);
        int size = options.integer("batch");
        State best = State.EMPTY;
        double least = Double.POSITIVE_INFINITY;
        int bestEpoch = 0;
        for (int epoch = 1;
                epoch <= options.integer("epochs") && epoch - bestEpoch <= options.integer("patience");
                epoch++) {
            Collections.shuffle(split.training(), random);
            batches(split.training(), size).forEach(this::learn);
            double loss = batches(split.validation(), size).stream()
                            .mapToDouble(this::validate)
                            .sum()
                    / split.validation().size();
            if (loss < least) {
                least = loss;
                bestEpoch = epoch;
                best = snapshot().with("epoch", epoch).with("loss", loss);
            }
        }
        if (bestEpoch == 0) {
            throw new InputException("Training gave no finite loss. Look for artefacts, or put ea in front.");
        }
        if (bestEpoch == options.integer("epochs")) {
            notices.warn("The network was still improving at its last epoch. Raise epochs= for a better one.");
        }
        return best;
    }

    /** A single trial that is left over joins the last batch, as batch normalisation needs two. */
    private static List<List<Integer>> batches(List<Integer> trials, int size) {
        int last = trials.size() - 1;
        return IntStream.iterate(0, from -> from < last, from -> from + size)
                .mapToObj(from -> trials.subList(from, from + size < last ? from + size : trials.size()))
                .toList();
    }

    private void learn(List<Integer> batch) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The training was interrupted.");
        }
        try (NDManager step = manager.newSubManager()) {
            Torch.differentiate(
                    () -> summedLoss(step, batch, Optional.of(random)).div(batch.size()));
            for (Weight weight : weights) {
                if (weight.isTrained()) {
                    update(weight, step);
                }
            }
        }
    }

    private void update(Weight weight, NDManager step) {
        NDArray array = arrays.get(weight.name());
        try (NDArray gradient = array.getGradient()) {
            adam.update(weight.name(), array, gradient);
        }
        if (Double.isFinite(weight.maxNorm())) {
            NDArray rows = array.reshape(weight.rows(), -1);
            rows.attach(step);
            NDArray lengths = rows.square().sum(new int[] {1}, true).sqrt();
            rows.divi(lengths.div(weight.maxNorm()).clip(1, Float.MAX_VALUE));
        }
    }

    private double validate(List<Integer> batch) {
        try (NDManager step = manager.newSubManager()) {
            return summedLoss(step, batch, Optional.empty()).getFloat();
        }
    }

    private NDArray summedLoss(NDManager step, List<Integer> batch, Optional<Random> dropping) {
        Network.Input input = network.input();
        NDArray trials =
                step.create(examples.signals(batch), new Shape(batch.size(), 1, input.channels(), input.samples()));
        NDArray costs = step.create(examples.costs(batch), new Shape(batch.size(), input.classes()));
        return new Graph(arrays, dropping)
                .logits(network, trials)
                .logSoftmax(1)
                .mul(costs)
                .sum()
                .neg();
    }

    private State snapshot() {
        State state = State.EMPTY;
        for (Weight weight : weights) {
            float[] values = arrays.get(weight.name()).toFloatArray();
            int columns = weight.columns();
            state = state.with(weight.name(), Matrix.of(weight.rows(), columns, (i, j) -> values[i * columns + j]));
        }
        return state;
    }
}
