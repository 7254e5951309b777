package org.bcialign.core.epoch;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Matrix;

/** Flags epochs by their power against the median. The limits are wide: real trials lie within 0.3 to 100 times it. */
public final class ArtefactScreen {
    private static final double TOO_STRONG = 1e3;
    private static final double TOO_WEAK = 1e-4;
    private static final int REMEMBERED = 31;

    private final Deque<Double> recent = new ArrayDeque<>();

    /** The mean variance of the channels; NaN if any sample is. */
    public static double power(Matrix trial) {
        return Arrays.stream(variances(trial)).sum() / trial.rows();
    }

    /** Each channel's variance; NaN for one that has a sample that is not finite. */
    public static double[] variances(Matrix trial) {
        double[] values = trial.values();
        int length = trial.columns();
        double[] variances = new double[trial.rows()];
        for (int row = 0; row < variances.length; row++) {
            // Measured from the first sample, an offset costs no precision.
            double origin = values[row * length];
            double sum = 0;
            double squares = 0;
            for (int at = row * length; at < (row + 1) * length; at++) {
                double value = values[at] - origin;
                sum += value;
                squares += value * value;
            }
            variances[row] = (squares - sum * sum / length) / (length - 1);
        }
        return variances;
    }

    public static List<Flag> flags(double[] powers, Adapt adapt) {
        if (adapt == Adapt.CAUSAL) {
            return Arrays.stream(powers).mapToObj(new ArtefactScreen()::next).toList();
        }
        double median = Statistics.median(
                Arrays.stream(powers).filter(ArtefactScreen::isMeasurable).toArray());
        return Arrays.stream(powers).mapToObj(power -> flag(power, median)).toList();
    }

    /** Judges an epoch against itself and the 30 before it. */
    public Flag next(double power) {
        if (isMeasurable(power)) {
            recent.addLast(power);
        }
        if (recent.size() > REMEMBERED) {
            recent.removeFirst();
        }
        double[] sorted =
                recent.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        // The lower median, since of two epochs far apart the stronger is the likelier artefact.
        return flag(power, sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2]);
    }

    public Matrix save() {
        return Matrix.ofRows(recent.stream().mapToDouble(Double::doubleValue).toArray());
    }

    public void resume(Matrix saved) {
        recent.clear();
        Arrays.stream(saved.values())
                .filter(ArtefactScreen::isMeasurable)
                .limit(REMEMBERED)
                .forEach(recent::addLast);
    }

    private static boolean isMeasurable(double power) {
        return power > 0 && Double.isFinite(power);
    }

    private static Flag flag(double power, double median) {
        if (!Double.isFinite(power)) {
            return Flag.BAD_SAMPLES;
        }
        if (power <= 0 || power < TOO_WEAK * median) {
            return Flag.FLAT;
        }
        return power > TOO_STRONG * median ? Flag.ARTEFACT : Flag.NONE;
    }
}
