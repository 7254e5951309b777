package org.bcialign.api;

import java.util.List;
import java.util.Optional;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.util.Text;

/** What a model concluded from one trial. */
public final class Decision {
    private final List<String> classes;
    private final Prediction prediction;

    private final double time;
    private final boolean warmingUp;

    Decision(List<String> classes, Prediction prediction) {
        this(classes, prediction, Double.NaN, false);
    }

    Decision(List<String> classes, Prediction prediction, double time, boolean warmingUp) {
        this.classes = classes;
        this.prediction = prediction;
        this.time = time;
        this.warmingUp = warmingUp;
    }

    /** In a live session, when the trial's last sample was taken, in seconds; else NaN. */
    public double time() {
        return time;
    }

    /** In a live session, whether the reference still rests on few trials. */
    public boolean warmingUp() {
        return warmingUp;
    }

    public String file() {
        return prediction.cue().file();
    }

    /** The trial's number in its file or its live session, from 1. */
    public int trial() {
        return prediction.cue().trial();
    }

    /** The time of its event, in seconds. */
    public double onset() {
        return prediction.cue().onset();
    }

    /** The true class, where the recording gives it. The decision never depends on it. */
    public Optional<String> label() {
        return name(prediction.cue().label());
    }

    /** Empty when the trial is flagged. */
    public Optional<String> predicted() {
        return name(prediction.predicted());
    }

    /** Why there is no decision: "bad-samples", "flat", "artefact" or "incomplete". Later releases may add reasons. */
    public Optional<String> flag() {
        return Optional.of(prediction.flag().toString()).filter(text -> !text.isEmpty());
    }

    /** With two classes, positive for the second; with more, the winner's lead. NaN when flagged. */
    public double score() {
        return prediction.score();
    }

    /** In the order of {@link Model#classes}. NaN when flagged. */
    public double[] probabilities() {
        return prediction.probabilities().clone();
    }

    @Override
    public String toString() {
        return Text.rounded(onset(), 3) + " s: "
                + predicted()
                        .map(name -> name + " (p = "
                                + Text.rounded(prediction.probabilities()[prediction.predicted()], 2) + ")")
                        .orElse(prediction.flag().toString());
    }

    private Optional<String> name(int index) {
        return index < 0 ? Optional.empty() : Optional.of(classes.get(index));
    }
}
