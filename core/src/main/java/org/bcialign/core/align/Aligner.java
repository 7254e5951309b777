package org.bcialign.core.align;

import java.util.List;
import java.util.OptionalInt;
import org.bcialign.core.pipeline.AdaptiveStep;
import org.bcialign.core.pipeline.Tracker;
import org.bcialign.core.pipeline.Tracking;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;

/**
 * Whitens each domain by the mean covariance of some of its own epochs.
 *
 * @param referenceLabel the label of those epochs; empty for every trial, which also serve while there is none
 */
public record Aligner(Centre centre, OptionalInt referenceLabel) implements AdaptiveStep {
    @Override
    public Domain applyOffline(Domain domain, Notices notices) {
        return domain.with(whiteningOf(domain, notices).apply(domain.data()));
    }

    public Whitening whiteningOf(Domain domain, Notices notices) {
        Domain reference = domain.where(this::isReference);
        if (reference.size() == 0) {
            notices.warn(
                    referenceLabel.orElse(0) == Domain.REST
                            ? domain
                                    + " has no rest epochs, so all of its trials form the reference. Check rest: in the study file."
                            : "A new person has no labelled non-target trials, so all of their trials form the reference.");
            reference = domain.where(label -> label != Domain.REST);
        }
        return Whitening.of(Whitening.covariances(reference.data()), centre, notices);
    }

    @Override
    public Tracker track(Tracking tracking) {
        return new Causal(new RunningReference(centre, tracking), new RunningReference(centre, tracking));
    }

    private boolean isReference(int label) {
        return referenceLabel.isPresent() ? label == referenceLabel.getAsInt() : label != Domain.REST;
    }

    private final class Causal implements Tracker {
        private final RunningReference chosen;
        private final RunningReference standIn;

        Causal(RunningReference chosen, RunningReference standIn) {
            this.chosen = chosen;
            this.standIn = standIn;
        }

        @Override
        public Data next(Data trial, int label, boolean adapt) {
            // Even a frozen reference needs one trial.
            boolean open = adapt || (chosen.isEmpty() && standIn.isEmpty());
            if (open && (isReference(label) || chosen.isEmpty())) {
                (isReference(label) ? chosen : standIn)
                        .add(Whitening.covariances(trial).get(0));
            }
            return (chosen.isEmpty() ? standIn : chosen).whitening().apply(trial);
        }

        @Override
        public State save() {
            return State.EMPTY.with("references", List.of(chosen.save(), standIn.save()));
        }

        @Override
        public void resume(State saved) {
            List<State> references = saved.parts("references");
            if (references.size() != 2) {
                throw new InputException("The saved alignment is incomplete. Start without it.");
            }
            chosen.resume(references.get(0));
            standIn.resume(references.get(1));
        }
    }
}
