package org.bcialign.spi;

/**
 * How a reference follows a person.
 *
 * @param halfLife the number of later trials after which a trial counts half; infinite never forgets
 */
public record Tracking(double halfLife) {
    public static final Tracking NEVER_FORGET = new Tracking(Double.POSITIVE_INFINITY);

    /** What each trial's weight is multiplied by when another arrives. */
    public double decay() {
        return Math.pow(0.5, 1 / halfLife);
    }
}
