package org.bcialign.core.stages.alignment;

import java.util.List;
import java.util.OptionalInt;
import org.bcialign.core.geometry.Spd;
import org.bcialign.spi.Aligner;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/**
 * Whitens each domain by the mean covariance of some of its own epochs.
 *
 * @param referenceLabel the label of those epochs; empty for every trial, which also serve while there is none
 */
public record Recentring(Centre centre, OptionalInt referenceLabel) implements Aligner {

    @Override
    public Whitening fit(Domain domain, Notices notices) {
        Domain reference = domain.where(this::isReference);
        if (reference.size() == 0) {
            notices.warn(
                    referenceLabel.orElse(0) == Domain.REST
                            ? domain
                                    + " has no rest epochs, so all of its trials form the reference. Check rest: in the study file."
                            : "A new person has no labelled non-target trials, so all of their trials form the reference.");
            reference = domain.where(label -> label != Domain.REST);
        }
        return Whitening.of(Spd.covariances(reference.data()), centre, notices);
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
                        .add(Spd.covariances(trial).get(0));
            }
            return (chosen.isEmpty() ? standIn : chosen).whitening().apply(trial);
        }

        @Override
        public State save() {
            return State.EMPTY.with("references", List.of(chosen.save(), standIn.save()));
        }

        @Override
        public void resume(State saved) {
            if (saved.matrices().containsKey("weight")) {
                // Version 1 of a session that only aligns stored its one reference bare.
                (isReference(Domain.REST) || isReference(Domain.UNLABELLED) ? chosen : standIn).resume(saved);
                return;
            }
            List<State> references = saved.parts("references");
            if (references.size() != 2) {
                throw new InputException("The saved alignment is incomplete. Start without it.");
            }
            chosen.resume(references.get(0));
            standIn.resume(references.get(1));
        }
    }
}
