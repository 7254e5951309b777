package org.bcialign.core.evaluate;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/** A mean over subjects, with its 95% confidence interval from Student's t. What cannot be computed is NaN. */
public record Estimate(int subjects, double mean, double sd, double low, double high) {
    /** Values that are NaN are left out. */
    public static Estimate of(double... values) {
        double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
        double mean = Curves.average(known);
        if (known.length < 2) {
            return new Estimate(known.length, mean, Double.NaN, Double.NaN, Double.NaN);
        }
        double sd = Math.sqrt(StatUtils.variance(known));
        double margin = new TDistribution(known.length - 1.0).inverseCumulativeProbability(0.975)
                * sd
                / Math.sqrt(known.length);
        return new Estimate(known.length, mean, sd, mean - margin, mean + margin);
    }
}
