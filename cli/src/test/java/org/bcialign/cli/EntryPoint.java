package org.bcialign.cli;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Matrix;

/** One way into bcialign. It implements the jobs that it offers, on the data of a {@link SimulatedLab}. */
interface EntryPoint extends AutoCloseable {
    interface Trains {
        /** On the study without the newcomer. */
        void train(String pipeline, Path model);
    }

    interface Predicts {
        /** The newcomer's scores, and then their classes from 0, with -1 where the model abstains. */
        double[] predict(String model, Adapt adapt, double abstain);
    }

    interface Classifies {
        /** Trains on the cut trials, and gives the second class's probability for each of the newcomer's. */
        double[] classify(String pipeline, Adapt adapt);
    }

    interface Aligns {
        /** The cut trials, flagged ones included: trial by trial, and channel by channel. */
        double[] align(String method, Adapt adapt);
    }

    interface Evaluates {
        /** The AUC of each subject. */
        double[] evaluate(String pipeline, Adapt adapt);
    }

    interface Compares {
        /** The printed comparison with the scores of a script that errs. */
        String compare(String pipeline);
    }

    interface Decodes {
        /** The newcomer's scores in a live session. */
        double[] live(String model);
    }

    interface Spells {
        /** The text as first decided, a space, and the text as corrected. */
        String spell(String model);
    }

    /** An entry point whose live session takes chunks from its caller. */
    interface Streams extends Decodes, Spells {
        Playing open(String model, Recording recording, boolean speller);

        SimulatedLab lab();

        @Override
        default double[] live(String model) {
            return open(model, lab().newcomer(), false)
                    .play(lab().newcomer(), false)
                    .scores();
        }

        /** With chunks that state their time, of which some are lost. */
        default Heard lossy(String model) {
            return open(model, lab().newcomer(), false).play(lab().newcomer(), true);
        }

        @Override
        default String spell(String model) {
            return open(model, lab().spelling(), true)
                    .play(lab().spelling(), false)
                    .text();
        }
    }

    /** All that a live session gave. */
    record Heard(double[] scores, String text, List<String> notices) {}

    /** An open live session. */
    interface Playing {
        int CHUNK = 40;

        void mark(Event event);

        void push(Matrix block);

        void pushAt(double time, Matrix block);

        /** Ends the run and the session. */
        Heard finish();

        default Heard play(Recording recording, boolean lossy) {
            recording.events().forEach(this::mark);
            Matrix signal = recording.segments().get(0);
            for (int from = 0; from < signal.columns(); from += CHUNK) {
                Matrix block = signal.sliceColumns(from, Math.min(signal.columns(), from + CHUNK));
                if (!lossy) {
                    push(block);
                } else if (from / CHUNK % 100 != 50) {
                    pushAt(from / recording.rate(), block);
                }
            }
            return finish();
        }
    }

    @Override
    default void close() {}
}
