package org.bcialign.core.epoch;

/** Why an epoch is kept out of every reference and fit, and gets no decision. */
public enum Flag {
    NONE(""),
    /** It holds NaN, an impossible jump, a clipped channel, or a stretch in which no channel moves. */
    BAD_SAMPLES("bad-samples"),
    FLAT("flat"),
    /** In a live session, its window reaches outside the run, or its mark came too late. */
    INCOMPLETE("incomplete"),
    ARTEFACT("artefact"),
    /** The trial is sound and counts in the reference, but the user asked for more confidence than it gave. */
    UNSURE("unsure");

    private final String text;

    Flag(String text) {
        this.text = text;
    }

    /** The likely cause, and what to do. */
    public String advice() {
        return switch (this) {
            case BAD_SAMPLES ->
                "The signal has a gap, NaN, a jump or clipping there. Check the electrodes, and the link to the amplifier.";
            case FLAT -> "The signal is far weaker than before. Check that the amplifier is on and connected.";
            case INCOMPLETE ->
                "Its window reaches outside the signal. Let a run start before its first cue, and end after its last window.";
            case ARTEFACT ->
                "The signal is far stronger than before. Look for movement, or a loose ground or reference electrode.";
            case NONE, UNSURE -> "";
        };
    }

    @Override
    public String toString() {
        return text;
    }
}
