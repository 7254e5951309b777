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

    @Override
    public String toString() {
        return text;
    }
}
