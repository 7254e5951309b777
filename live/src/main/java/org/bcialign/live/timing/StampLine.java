package org.bcialign.live.timing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.bcialign.core.linalg.Statistics;

/**
 * A straight line from sample counts to time, through the latest stamps. Medians keep late ones from tilting it.
 *
 * <p>It is kept as the lag of the stamps behind an ideal clock, which ticks at the stated rate from 0.
 */
final class StampLine {
    /** Seconds of signal over which the slope is measured. */
    private static final double MEMORY = 20;
    /** Seconds of signal that set the offset. */
    private static final double RECENT = 3;

    private static final int LEAST_RECENT = 9;
    private static final double SPACING = 0.02;
    private static final double JITTER_QUANTILE = 0.9;
    private static final double JITTER_SPAN = 0.15;
    /** A slope counts once it moves the line by so many times the jitter. */
    private static final double CLEAR_SLOPE = 2;

    private static final double LEAST_SLOPE = -0.999;

    private final Deque<Point> points = new ArrayDeque<>();
    private double centre;
    private double lag;
    private double slope;
    private double jitter;

    private record Point(double ideal, double lag) {}

    /** Takes the stamp of a sample, whose count gives it the ideal time. */
    void add(double ideal, double stamp) {
        if (points.isEmpty() || ideal - points.getLast().ideal() >= SPACING) {
            points.add(new Point(ideal, stamp - ideal));
        }
        while (ideal - points.getFirst().ideal() > MEMORY && points.size() > LEAST_RECENT) {
            points.removeFirst();
        }
    }

    /** Moves the line and its points, after the source's clock has jumped. */
    void shift(double seconds) {
        for (int left = points.size(); left > 0; left--) {
            Point point = points.removeFirst();
            points.add(new Point(point.ideal(), point.lag() + seconds));
        }
        lag += seconds;
    }

    void refit() {
        List<Point> all = List.copyOf(points);
        int half = (all.size() + 1) / 2;
        double[] slopes = new double[all.size() - half];
        Arrays.setAll(
                slopes,
                i -> (all.get(i + half).lag() - all.get(i).lag())
                        / (all.get(i + half).ideal() - all.get(i).ideal()));
        double span = points.getLast().ideal() - points.getFirst().ideal();
        fitWith(all.size() < LEAST_RECENT ? 0 : Math.max(LEAST_SLOPE, Statistics.median(slopes)), all);
        if (Math.abs(slope) * span < CLEAR_SLOPE * jitter) {
            fitWith(0, all);
        }
    }

    double stampAt(double ideal) {
        return ideal + lag + slope * (ideal - centre);
    }

    double idealAt(double stamp) {
        return centre + (stamp - lag - centre) / (1 + slope);
    }

    /** The seconds by which the lag of neighbouring stamps seldom differs more. */
    double jitter() {
        return jitter;
    }

    /** Seconds of the stamps per second of the ideal clock. */
    double pace() {
        return 1 + slope;
    }

    private void fitWith(double newSlope, List<Point> all) {
        slope = newSlope;
        centre = points.getLast().ideal();
        double[] lags = all.stream()
                .mapToDouble(point -> point.lag() + slope * (centre - point.ideal()))
                .toArray();
        long recent =
                all.stream().filter(point -> centre - point.ideal() <= RECENT).count();
        int from = (int) Math.max(0, lags.length - Math.max(recent, LEAST_RECENT));
        lag = Statistics.median(Arrays.copyOfRange(lags, from, lags.length));
        // Changes over a short time, unlike distances from the line, are hardly moved by a step in the lag.
        double[] changes = new double[lags.length];
        int earlier = 0;
        for (int i = 0; i < lags.length; i++) {
            while (earlier + 1 < i && all.get(i).ideal() - all.get(earlier + 1).ideal() >= JITTER_SPAN) {
                earlier++;
            }
            changes[i] = Math.abs(lags[i] - lags[earlier]);
        }
        Arrays.sort(changes);
        jitter = changes[(int) Math.ceil(JITTER_QUANTILE * (changes.length - 1))];
    }
}
