package org.bcialign.core.stages.adaptation;

import java.util.Arrays;
import java.util.function.Function;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** The stages that project both domains into a shared space of few dimensions. */
abstract class EmbeddingStage extends BuiltInStage {
    EmbeddingStage(String name, String summary) {
        super(name, summary, Kind.FEATURES, Kind.FEATURES);
    }

    /** From the sources, the target's labelled trials and its other trials. Either of the last two may be empty. */
    abstract Embedding embed(LabelledFeatures source, LabelledFeatures labelled, Matrix unlabelled, Options options);

    @Override
    public boolean needsWholeTarget(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        LabelledFeatures source = LabelledFeatures.sources(training);
        return embed(source, source.targetOf(training), source.unlabelledOf(training), options)
                .toState();
    }

    @Override
    public Step load(State state, Options options) {
        return Embedding.fromState(state);
    }

    static Option dimensions(int fallback) {
        return Option.integer("dimensions", fallback, 1, 4096);
    }

    static Option iterations(int fallback) {
        return Option.integer("iterations", fallback, 1, 100);
    }

    /** For the methods that bring each vector to length 1, which leaves nothing of a single feature but its sign. */
    static void requireSeveralFeatures(LabelledFeatures known) {
        if (known.features().columns() < 2) {
            throw new InputException("It needs two or more features, but gets one, as from one channel. Give it more"
                    + " channels, or use a pipeline such as ra-mdm or ra-ts-lr.");
        }
    }

    /** How many times more features there are than labelled trials, or 1 if there are fewer, as in the papers. */
    static double excessOfFeatures(LabelledFeatures known) {
        return Math.max(1, (double) known.features().columns() / known.size());
    }

    /** Guesses labels and solves again, at most this often. Once the guesses repeat, so would the solution. */
    static <T> T refined(
            T first, int rounds, Function<T, LabelledFeatures> guess, Function<LabelledFeatures, T> solve) {
        T solution = first;
        int[] previous = {};
        for (int round = 0; round < rounds; round++) {
            LabelledFeatures guessed = guess.apply(solution);
            if (Arrays.equals(guessed.labels(), previous)) {
                break;
            }
            previous = guessed.labels();
            solution = solve.apply(guessed);
        }
        return solution;
    }
}
