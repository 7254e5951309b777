package org.bcialign.core.evaluate;

import java.util.Set;

/**
 * What each trial of a target session is for. Trials count from 0, without the rest epochs.
 *
 * @param labelled those whose labels the fit is given
 * @param unscored those, any that are held back to be labelled later, and any that share samples with either
 * @param start the trial that arrives first; after the last, the session goes on from its beginning
 */
record Split(Set<Integer> labelled, Set<Integer> unscored, int start) {
    static final Split NONE = new Split(Set.of(), Set.of(), 0);
}
