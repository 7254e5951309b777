package org.bcialign.core.pipeline;

import org.bcialign.spi.Domain;
import org.bcialign.spi.Step;

/** A step that treats a new person's labelled trials differently from the others. */
public interface LabelAwareStep extends Step {
    Domain applyToTarget(Domain target);
}
