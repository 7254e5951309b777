package org.bcialign.plugin;

import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.live.LiveSettings;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.proto.service.TrialSettings;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.Align;
import org.bcialign.workflow.BareTrials;
import org.bcialign.workflow.Train;

/** The C library's calls on cut trials, which need no session. */
final class TrialCalls {
    private TrialCalls() {}

    static void align(CallFrame frame) {
        TrialSettings settings = settings(frame.text(Slot.ALIGN_METHOD));
        Align.Result result = new Align(Align.parse(settings.getMethod()), adapt(settings), true, Notices.IGNORE)
                .session(BareTrials.unlabelled(trials(frame), 1));
        List<Matrix> aligned = result.trials().signals();
        // The caller's array has a place for every trial, so a dropped one is blanked.
        frame.write(
                Slot.ALIGN_RESULT,
                IntStream.range(0, aligned.size())
                        .mapToObj(
                                i -> settings.getDropFlagged() && result.flags().get(i) != Flag.NONE
                                        ? aligned.get(i).times(Double.NaN)
                                        : aligned.get(i))
                        .toList());
    }

    static void xdawn(CallFrame frame) {
        int classes = frame.count(Slot.XDAWN_CLASSES);
        int perClass = frame.count(Slot.XDAWN_PER_CLASS);
        Epochs trials = labelled(frame, Slot.XDAWN_LABELS, classes, 1);
        if (perClass < 1 || perClass > frame.count(Slot.TRIALS_CHANNELS)) {
            throw new InputException(
                    "The filters per class must be from 1 to the number of channels, but are " + perClass + ".");
        }
        Matrix filters = BareTrials.xdawn(trials, BareTrials.numbered(classes), perClass, Notices.IGNORE)
                .filters();
        if (filters.rows() != classes * perClass) {
            throw new InputException(
                    "The trials' rank allows only " + filters.rows() / classes + " filters per class. Ask for fewer.");
        }
        frame.write(Slot.XDAWN_FILTERS, List.of(filters));
    }

    static void classify(CallFrame frame) {
        TrialSettings settings = settings(frame.text(Slot.CLASSIFY_PIPELINE));
        int classes = frame.count(Slot.CLASSIFY_CLASSES);
        double rate = frame.real(Slot.CLASSIFY_RATE);
        List<Prediction> predictions = BareTrials.classify(
                new Train(Pipeline.parse(settings.getMethod()), settings.getSeed(), Notices.IGNORE),
                settings.getParadigm().isEmpty() ? Paradigms.MOTOR_IMAGERY : Paradigms.named(settings.getParadigm()),
                labelled(frame, Slot.CLASSIFY_LABELS, classes, rate),
                classes,
                BareTrials.unlabelled(trials(frame, Slot.CLASSIFY_TEST_SIGNAL, Slot.CLASSIFY_TEST_COUNT), rate),
                adapt(settings));
        frame.write(
                Slot.CLASSIFY_PROBABILITIES,
                List.of(Matrix.ofRows(
                        predictions.stream().map(Prediction::probabilities).toArray(double[][]::new))));
    }

    /** The text is a method's name, or JSON that holds one. */
    private static TrialSettings settings(String text) {
        TrialSettings.Builder settings = TrialSettings.newBuilder();
        return (text.strip().startsWith("{") ? JsonSettings.parse(text, settings) : settings.setMethod(text)).build();
    }

    private static Adapt adapt(TrialSettings settings) {
        return settings.getCausal() ? Adapt.CAUSAL : Adapt.OFFLINE;
    }

    private static Epochs labelled(CallFrame frame, Slot labels, int classes, double rate) {
        return BareTrials.labelled(
                trials(frame), frame.integers(labels, frame.count(Slot.TRIALS_COUNT)), classes, rate);
    }

    private static List<Matrix> trials(CallFrame frame) {
        return trials(frame, Slot.TRIALS_SIGNAL, Slot.TRIALS_COUNT);
    }

    private static List<Matrix> trials(CallFrame frame, Slot signal, Slot count) {
        int channels = frame.count(Slot.TRIALS_CHANNELS);
        if (frame.count(count) < 1 || channels < 1 || channels > LiveSettings.MOST_CHANNELS) {
            throw new InputException("Give one or more trials, of 1 to " + LiveSettings.MOST_CHANNELS + " channels.");
        }
        return frame.matrices(signal, frame.count(count), channels, frame.count(Slot.TRIALS_SAMPLES));
    }
}
