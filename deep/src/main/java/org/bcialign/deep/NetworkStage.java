package org.bcialign.deep;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.Stage;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;

/** The stages that train a {@link Network} on the trials of the sources and of the new person, pooled. */
public abstract class NetworkStage implements Stage {
    private final String name;
    private final String summary;
    private final Function<Network.Input, Network> architecture;

    NetworkStage(String name, String summary, Function<Network.Input, Network> architecture) {
        this.name = name;
        this.summary = summary;
        this.architecture = architecture;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String summary() {
        return summary;
    }

    @Override
    public final List<Kind> takes() {
        return List.of(Kind.TRIALS);
    }

    @Override
    public final Kind gives(Kind taken) {
        return Kind.DECISIONS;
    }

    @Override
    public final List<Option> options() {
        return List.of(
                Option.integer("epochs", 100, 1, 100_000),
                Option.integer("batch", 32, 2, 65_536),
                Option.integer("patience", 10, 1, 100_000));
    }

    @Override
    public final State fit(Training training, Options options) {
        Domain pooled = training.pooled();
        Matrix first = pooled.signals().get(0);
        double rate = ((Trials) pooled.data()).rate();
        Network network = architecture.apply(new Network.Input(
                first.rows(), first.columns(), rate, training.classes().size()));
        double power = pooled.signals().stream()
                .mapToDouble(trial -> checked(network, trial).dot(trial) / trial.values().length)
                .average()
                .orElseThrow();
        // Without this the result would depend on the unit.
        double scale = power > 0 ? 1 / Math.sqrt(power) : 1;
        return train(new Examples(pooled, scale, training.classes().size()), network, training, options)
                .with("scale", scale)
                .with("channels", first.rows())
                .with("samples", first.columns())
                .with("rate", rate);
    }

    @Override
    public final Step load(State state, Options options) {
        Matrix dense = state.matrix("dense");
        Network network = architecture.apply(new Network.Input(
                (int) state.number("channels"), (int) state.number("samples"), state.number("rate"), dense.rows()));
        for (Weight weight : network.weights()) {
            Matrix stored = state.matrix(weight.name());
            if (stored.rows() != weight.rows() || stored.columns() != weight.columns() || !stored.isFinite()) {
                throw new InputException(
                        "The stored '" + weight.name() + "' does not fit " + name + ". Train the model again.");
            }
        }
        UnaryOperator<Matrix> features = network.features(state);
        Matrix bias = state.matrix("dense.bias").transpose();
        double scale = state.number("scale");
        return data -> Decisions.fromLogits(Matrix.stack(((Trials) data)
                .signals().stream()
                        .map(trial -> features.apply(checked(network, trial).times(scale)))
                        .map(maps -> Matrix.ofRows(maps.values())
                                .timesTransposed(dense)
                                .plus(bias))
                        .toList()));
    }

    private static State train(Examples examples, Network network, Training training, Options options) {
        List<Weight> weights = network.weights();
        try {
            Torch.start();
        } catch (LinkageError e) {
            throw new InputException(
                    "Training needs the PyTorch engine, which could not be loaded (" + e
                            + "). Put every jar of deep/target/lib in BCIALIGN_CLASSPATH.",
                    e);
        }
        return Fitting.run(network, weights, examples, options, training.seed(), training.notices());
    }

    private static Matrix checked(Network network, Matrix trial) {
        Network.Input input = network.input();
        if (trial.rows() != input.channels() || trial.columns() != input.samples()) {
            throw new InputException("A trial is " + trial + ", but the network takes " + input.channels()
                    + " channels x " + input.samples() + " samples. Give trials of one size.");
        }
        return trial;
    }

    /** EEGNet. */
    public static final class Eeg extends NetworkStage {
        public Eeg() {
            super("eegnet", "EEGNet, a compact convolutional network", EegNet::new);
        }
    }

    /** ShallowCNN. */
    public static final class Shallow extends NetworkStage {
        public Shallow() {
            super("shallowcnn", "A shallow convolutional network that learns band powers", ShallowCnn::new);
        }
    }
}
