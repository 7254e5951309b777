package org.bcialign.core.live;

import java.util.List;
import org.bcialign.core.signal.ElectrodeState;

/**
 * A live session at one moment, for a display.
 *
 * @param electrodes one for each channel that is decoded or aligned, in the model's order
 * @param epochs how many have entered the reference
 * @param settled from 0 to 1: the share of the reference that the next epoch will leave as it is
 * @param seconds the time of the run that the signal has reached
 * @param lostSamples those that never arrived, in all runs
 */
public record SessionStatus(
        List<ElectrodeState> electrodes,
        long epochs,
        double settled,
        boolean warmingUp,
        boolean frozen,
        double seconds,
        long lostSamples) {
    public SessionStatus {
        electrodes = List.copyOf(electrodes);
    }
}
