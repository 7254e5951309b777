package org.bcialign.live.timing;

/** Reads losses from a channel that counts the samples, and starts again after its highest value. */
public final class PacketCounter {
    /** A channel is believed while it has more often than this counted up by one. */
    private static final int TRUSTED = 32;

    private static final int MOST_TRUST = 256;
    private static final int DOUBT = 8;

    private double previous = Double.NaN;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private int trust;

    public static boolean isNamed(String channel) {
        return channel.matches("(?i).*counter.*|sample[ _]?(index|number)|package[ _]?(num(ber)?)?");
    }

    /** For each value, how many samples are missing just before it. */
    public int[] lostBefore(double[] counts) {
        int[] lost = new int[counts.length];
        for (int i = 0; i < counts.length; i++) {
            double count = counts[i];
            lowest = count < lowest ? count : lowest;
            highest = count > highest ? count : highest;
            double skipped = count >= previous ? count - previous - 1 : (highest - previous) + (count - lowest);
            // A counter that never wraps can jump by any amount. The stamps then tell how long the gap was.
            boolean plausible = skipped > 0 && skipped < Short.MAX_VALUE && skipped == Math.rint(skipped);
            lost[i] = trust > TRUSTED && plausible ? (int) skipped : 0;
            trust = skipped == 0 ? Math.min(MOST_TRUST, trust + 1) : Math.max(0, trust - DOUBT);
            previous = count;
        }
        return lost;
    }
}
