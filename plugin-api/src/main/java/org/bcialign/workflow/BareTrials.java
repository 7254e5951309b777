package org.bcialign.workflow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.TrialShape;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.stages.spatial.Xdawn;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;

/** The jobs on trials that come with no channel names, filter or window, from C, gRPC, MATLAB or Java. */
public final class BareTrials {
    private static final String NAME = "The trials";

    private BareTrials() {}

    public static Epochs unlabelled(List<Matrix> trials, double rate) {
        return Epochs.unlabelled(NAME, checked(trials, rate));
    }

    /** The labels count the classes from 0. */
    public static Epochs labelled(List<Matrix> trials, int[] labels, int classes, double rate) {
        if (classes < 2
                || classes > labels.length
                || Arrays.stream(labels).anyMatch(label -> label < 0 || label >= classes)) {
            throw new InputException(
                    "There must be two or more classes, each with trials, and each label must be from 0 to the number of classes less 1.");
        }
        return Epochs.of(NAME, checked(trials, rate), labels);
    }

    /** Names for classes that are known only by their numbers. */
    public static List<String> numbered(int classes) {
        return IntStream.range(0, classes).mapToObj(Integer::toString).toList();
    }

    /** The labelled trials that passed the screen. They hold every class. */
    public static Domain sound(Epochs trials, List<String> classes, Notices notices) {
        return new Training(
                        List.of(trials.screened(Adapt.OFFLINE, notices).domain()),
                        Optional.empty(),
                        classes,
                        0,
                        notices)
                .pooled();
    }

    public static Xdawn xdawn(Epochs trials, List<String> classes, int perClass, Notices notices) {
        if (trials.data().kind() != Kind.TRIALS) {
            throw new InputException("xDAWN needs the signal, but got covariance matrices. Pass the trials.");
        }
        if (perClass < 1) {
            throw new InputException("The filters per class must be 1 or more, but are " + perClass + ".");
        }
        return Xdawn.fit(sound(trials, classes, notices), classes.size(), perClass);
    }

    /** Trains on one subject and decodes another. No model is kept, so any stage may see the unlabelled trials. */
    public static List<Prediction> classify(
            Train train, Paradigm paradigm, Epochs sources, int classes, Epochs target, Adapt adapt) {
        List<String> names = numbered(classes);
        Trials signal = (Trials) sources.data();
        TrialShape shape = new TrialShape(
                names, ChannelNames.numbered(signal.signals().get(0).rows()), signal.rate(), Kind.TRIALS);
        Epochs.Screened screened = target.screened(adapt, train.notices());
        Training training = new Training(
                List.of(sound(sources, names, train.notices())),
                Optional.of(screened.domain()),
                names,
                train.seed(),
                train.notices());
        Decisions decisions = AutoStage.resolve(train.pipeline(), paradigm, shape)
                .fit(training, adapt)
                .decisions()
                .orElseThrow();
        return Prediction.all(target.cues(), screened.flags(), decisions);
    }

    private static Trials checked(List<Matrix> trials, double rate) {
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new InputException("The rate must be above 0 samples per second, but is " + Text.number(rate) + ".");
        }
        if (trials.isEmpty()
                || trials.stream()
                        .anyMatch(trial -> trial.rows() != trials.get(0).rows() || trial.columns() < 2)) {
            throw new InputException("Give one or more trials, all with the same channels and with 2 or more samples.");
        }
        return new Trials(trials, rate);
    }
}
