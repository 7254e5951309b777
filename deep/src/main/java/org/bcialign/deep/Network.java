package org.bcialign.deep;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/** An architecture, sized for some trials. Both kinds end in one dense layer. */
sealed interface Network permits EegNet, ShallowCnn {
    /** The trials that a network is built for. The rate is in Hz. */
    record Input(int channels, int samples, double rate, int classes) {
        /** A duration as a number of samples. */
        int length(double seconds) {
            return (int) Math.max(1, Math.round(seconds * rate));
        }

        InputException tooShort(int needed) {
            return new InputException("Trials of " + samples + " samples are too short for this network, which needs "
                    + needed + " at their rate. Lengthen window: in the study file.");
        }
    }

    Input input();

    List<Weight> weights();

    /** From a trial (channels x samples) to what the dense layer gets (maps x times), given trained weights. */
    UnaryOperator<Matrix> features(State weights);
}
