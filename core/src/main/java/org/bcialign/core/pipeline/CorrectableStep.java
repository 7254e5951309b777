package org.bcialign.core.pipeline;

import org.bcialign.spi.Domain;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;

/** A classifier that can learn from a new person's labels without going back to the sources. */
public interface CorrectableStep extends Step {
    /** The state of the same stage, given all of that person's trials so far, labelled or not. */
    State correctedBy(Domain target, Notices notices);

    /** Whether labels can change anything. */
    default boolean learnsFromTarget() {
        return true;
    }
}
