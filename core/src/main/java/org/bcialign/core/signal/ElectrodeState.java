package org.bcialign.core.signal;

/**
 * How one electrode is doing.
 *
 * @param microvolts the root mean square of its latest signal after the band-pass; NaN while there is none
 */
public record ElectrodeState(String name, Condition condition, double microvolts) {
    /** Any condition but the first two keeps the electrode's own signal from the decoder. */
    public enum Condition {
        /** Too little signal has come to judge it. */
        UNKNOWN,
        GOOD,
        /** Its signal no longer agrees with that of the others: it is noisy, drifts, or has changed its gain. */
        NOISY,
        /** It gives NaN, or does not move. */
        LOST,
        /** The model has this channel, and the signal does not. */
        ABSENT;

        public boolean isFault() {
            return this != UNKNOWN && this != GOOD;
        }
    }
}
