package org.bcialign.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.Stages;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Aligner;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Step;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Trials;

/**
 * The job of aligning one session. Flagged trials never enter the reference.
 *
 * @param keepFlagged whether flagged trials keep their place in the result
 */
public record Align(FittedStage alignment, Adapt adapt, boolean keepFlagged, Notices notices) {
    /**
     * A session after its alignment.
     *
     * @param trials without the rest epochs
     * @param flags one per epoch that was given
     * @param last the transform of the last trial, and offline of every trial
     */
    public record Result(Domain trials, List<Flag> flags, Step last) {}

    /** For an alignment as users write it, such as {@code ra(mean=logeuclid)}. Empty text stands for {@code ea}. */
    public static FittedStage parse(String method, List<String> classes) {
        String name = method.strip().split("[(\\s-]", -1)[0];
        if (!method.isEmpty() && Stages.alignments().stream().noneMatch(name::equalsIgnoreCase)) {
            throw new InputException("Unknown alignment '" + name + "'. The usual choice is 'ea' or 'ra', and all are "
                    + Text.list(Stages.alignments()) + ".");
        }
        return ConfiguredStage.parseAlignment(method.isEmpty() ? "ea" : method, Kind.TRIALS)
                .perDomain(classes);
    }

    /** For trials with no labels and no rest epochs among them. */
    public static FittedStage parse(String method) {
        FittedStage stage = parse(method, List.of());
        if (!stage.link().isPerDomain()) {
            throw new InputException(
                    "'" + method
                            + "' needs labels or rest epochs, which these trials lack. Leave its reference out, or align a study.");
        }
        return stage;
    }

    public Result session(Epochs session) {
        Epochs.Screened screened = session.screened(adapt, notices);
        return adapt == Adapt.CAUSAL
                ? causally(session, screened)
                : offline(session, screened, aligner().fit(screened.domain(), notices));
    }

    /** By the mean of other epochs, such as rest. */
    public Result session(Epochs session, Epochs reference) {
        Step step = aligner().fit(reference.screened(Adapt.OFFLINE, notices).domain(), notices);
        return offline(session, session.screened(Adapt.OFFLINE, keepFlagged ? Notices.IGNORE : notices), step);
    }

    private Aligner aligner() {
        return alignment.aligner().orElseThrow();
    }

    private Result offline(Epochs session, Epochs.Screened screened, Step step) {
        Data sound = step.apply(screened.domain().data());
        List<Data> aligned = new ArrayList<>();
        int row = 0;
        for (int i = 0; i < screened.flags().size(); i++) {
            aligned.add(
                    screened.flags().get(i) == Flag.NONE
                            ? sound.select(row++)
                            : flagged(session.data().select(i), Optional.of(step)));
        }
        return result(session, screened.flags(), aligned, step);
    }

    private Result causally(Epochs session, Epochs.Screened screened) {
        Tracker tracker = aligner().track(Tracking.NEVER_FORGET);
        Optional<Step> soFar = Optional.empty();
        List<Data> aligned = new ArrayList<>();
        for (int i = 0; i < screened.flags().size(); i++) {
            Data trial = session.data().select(i);
            if (screened.flags().get(i) == Flag.NONE) {
                aligned.add(tracker.next(trial, session.cues().get(i).label(), true));
                soFar = Optional.of(data -> tracker.next(data, Domain.UNLABELLED, false));
            } else {
                aligned.add(flagged(trial, soFar));
            }
        }
        return result(session, screened.flags(), aligned, soFar.orElseThrow());
    }

    /** NaN while there is no reference yet, and for a covariance that holds NaN. */
    private static Data flagged(Data trial, Optional<Step> step) {
        if (trial instanceof Trials signal) {
            return step.map(each -> each.apply(trial)).orElseGet(() -> signal.map(x -> x.times(Double.NaN)));
        }
        Matrix covariance = Spd.covariances(trial).get(0);
        return step.filter(unused -> covariance.isFinite())
                .map(each -> each.apply(trial))
                .orElseGet(() -> new Covariances(List.of(covariance.times(Double.NaN))));
    }

    private Result result(Epochs session, List<Flag> flags, List<Data> aligned, Step last) {
        Domain kept = session.all()
                .with(Data.concat(aligned))
                .select(IntStream.range(0, flags.size())
                        .filter(i -> keepFlagged || flags.get(i) == Flag.NONE)
                        .toArray());
        return new Result(kept.where(label -> label != Domain.REST), flags, last);
    }
}
