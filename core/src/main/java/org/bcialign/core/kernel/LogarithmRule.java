package org.bcialign.core.kernel;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A rational function that equals log x to rounding, between the inverse root of a condition number and its root.
 *
 * <p>It is the constant minus the sum of weight / (x + shift). The terms are Gauss and Legendre's quadrature of
 * log x = the integral of (x - 1) / (t (x - 1) + x + 1) over t from -1 to 1. Substituting t = tanh(b v) / tanh(b), where b
 * is a quarter of the log condition number, keeps the integrand's pole pi / 2b off the real axis.
 */
record LogarithmRule(double constant, double[] shifts, double[] weights) {
    /** Terms are added four at a time, whose divisions do not wait for each other. */
    static final int GROUP = 4;

    /** Enough for a condition number of 1e9. */
    private static final int MOST_TERMS = 64;
    /** Each term gains a factor of exp(2 asinh(pi / 2b)), and together they must gain the exponential of this. */
    private static final double LOG_PRECISION = 36;

    private static final int NEWTON_STEPS = 6;
    private static final double[] CONDITIONS = IntStream.rangeClosed(1, MOST_TERMS / GROUP)
            .mapToDouble(groups -> StrictMath.exp(4 * quarterRange(groups * GROUP)))
            .toArray();
    private static final Map<Integer, LogarithmRule> RULES = new ConcurrentHashMap<>();

    /** The shortest rule for a condition number, unless that is too large or not a number. */
    static Optional<LogarithmRule> covering(double condition) {
        for (int i = 0; i < CONDITIONS.length; i++) {
            if (condition <= CONDITIONS[i]) {
                return Optional.of(RULES.computeIfAbsent((i + 1) * GROUP, LogarithmRule::withTerms));
            }
        }
        return Optional.empty();
    }

    private static double quarterRange(int terms) {
        return Math.PI / 2 / StrictMath.sinh(LOG_PRECISION / 2 / terms);
    }

    private static LogarithmRule withTerms(int terms) {
        double b = quarterRange(terms);
        double constant = 0;
        double[] shifts = new double[terms];
        double[] weights = new double[terms];
        for (int k = 0; k < terms; k++) {
            double v = StrictMath.cos(Math.PI * (k + 0.75) / (terms + 0.5));
            for (int step = 0; step < NEWTON_STEPS; step++) {
                v -= legendre(terms, v) / legendreSlope(terms, v);
            }
            double slope = legendreSlope(terms, v);
            double share = 2
                    / ((1 - v) * (1 + v) * slope * slope)
                    * b
                    * StrictMath.cosh(b)
                    / (StrictMath.cosh(b * v) * StrictMath.sinh(b * (1 + v)));
            constant += share;
            shifts[k] = StrictMath.sinh(b * (1 - v)) / StrictMath.sinh(b * (1 + v));
            weights[k] = share * (1 + shifts[k]);
        }
        return new LogarithmRule(constant, shifts, weights);
    }

    private static double legendre(int degree, double x) {
        double lower = 0;
        double value = 1;
        for (int n = 1; n <= degree; n++) {
            double next = ((2 * n - 1) * x * value - (n - 1) * lower) / n;
            lower = value;
            value = next;
        }
        return value;
    }

    private static double legendreSlope(int degree, double x) {
        return degree * (legendre(degree - 1, x) - x * legendre(degree, x)) / ((1 - x) * (1 + x));
    }
}
