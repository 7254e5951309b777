package org.bcialign.spi;

import java.util.Arrays;

/** A step whose result depends on the rest of the domain, as alignment does. */
public interface AdaptiveStep extends Step {
    /** Transforms a domain with all of its trials in view. */
    Domain applyOffline(Domain domain, Notices notices);

    /** Starts following a new person trial by trial. */
    Tracker track(Tracking tracking);

    @Override
    default Data apply(Data data) {
        int[] labels = new int[data.size()];
        Arrays.fill(labels, Domain.UNLABELLED);
        return applyOffline(new Domain("", "", data, labels), Notices.IGNORE).data();
    }

    @Override
    default Domain applyToSource(Domain source) {
        return applyToSource(source, Notices.IGNORE);
    }

    default Domain applyToSource(Domain source, Notices notices) {
        return applyOffline(source, notices);
    }
}
