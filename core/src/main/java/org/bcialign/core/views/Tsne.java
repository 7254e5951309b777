package org.bcialign.core.views;

import java.util.Arrays;
import java.util.Random;
import org.bcialign.spi.Matrix;

/** Exact t-SNE into the plane (van der Maaten and Hinton 2008), for a few hundred points. */
public final class Tsne {
    private static final double PERPLEXITY = 30;
    private static final int STEPS = 400;
    private static final int EXAGGERATED_STEPS = 100;
    private static final double EXAGGERATION = 12;
    private static final double RATE = 50;

    private Tsne() {}

    /** From points x features to points x 2. */
    public static Matrix embed(Matrix points, long seed) {
        int count = points.rows();
        double[][] joint = joint(points.timesTransposed(points));
        Random random = new Random(seed);
        double[] places = new double[2 * count];
        Arrays.setAll(places, i -> 1e-4 * random.nextGaussian());
        double[] velocity = new double[places.length];
        double[] gains = new double[places.length];
        Arrays.fill(gains, 1);
        for (int step = 0; step < STEPS && count > 1; step++) {
            boolean early = step < EXAGGERATED_STEPS;
            double[] gradient = gradient(joint, places, early ? EXAGGERATION : 1);
            for (int i = 0; i < places.length; i++) {
                gains[i] = gradient[i] * velocity[i] < 0 ? gains[i] + 0.2 : Math.max(0.01, 0.8 * gains[i]);
                velocity[i] = (early ? 0.5 : 0.8) * velocity[i] - RATE * gains[i] * gradient[i];
                places[i] += velocity[i];
            }
        }
        return new Matrix(count, 2, places);
    }

    /** Equation 5, with attraction and repulsion summed apart so that one pass over the pairs is enough. */
    private static double[] gradient(double[][] joint, double[] places, double exaggeration) {
        double[] attraction = new double[places.length];
        double[] repulsion = new double[places.length];
        double total = 0;
        for (int i = 0; i < joint.length; i++) {
            total += 2 * addPairs(i, joint[i], places, attraction, repulsion);
        }
        for (int i = 0; i < places.length; i++) {
            attraction[i] = 4 * (exaggeration * attraction[i] - repulsion[i] / total);
        }
        return attraction;
    }

    private static double addPairs(int i, double[] joint, double[] places, double[] attraction, double[] repulsion) {
        double total = 0;
        for (int j = 0; j < i; j++) {
            double dx = places[2 * i] - places[2 * j];
            double dy = places[2 * i + 1] - places[2 * j + 1];
            double kernel = 1 / (1 + dx * dx + dy * dy);
            total += kernel;
            push(attraction, i, j, joint[j] * kernel * dx, joint[j] * kernel * dy);
            push(repulsion, i, j, kernel * kernel * dx, kernel * kernel * dy);
        }
        return total;
    }

    private static void push(double[] forces, int i, int j, double x, double y) {
        forces[2 * i] += x;
        forces[2 * i + 1] += y;
        forces[2 * j] -= x;
        forces[2 * j + 1] -= y;
    }

    /** The lower triangle of the joint probabilities. */
    private static double[][] joint(Matrix gram) {
        int count = gram.rows();
        double[][] conditional = new double[count][];
        Arrays.setAll(conditional, i -> conditional(gram, i));
        double[][] joint = new double[count][];
        for (int i = 0; i < count; i++) {
            joint[i] = new double[i];
            for (int j = 0; j < i; j++) {
                joint[i][j] = (conditional[i][j] + conditional[j][i]) / (2.0 * count);
            }
        }
        return joint;
    }

    /** A Gaussian around one point, whose width is found by bisection to give the perplexity. */
    private static double[] conditional(Matrix gram, int point) {
        int count = gram.rows();
        double[] distances = new double[count];
        Arrays.setAll(distances, j -> j == point ? Double.MAX_VALUE : gram.get(j, j) - 2 * gram.get(point, j));
        double nearest = Arrays.stream(distances).min().orElseThrow();
        double wanted = Math.log(Math.max(1, Math.min(PERPLEXITY, (count - 1) / 3.0)));
        double[] weights = new double[count];
        double low = -60;
        double high = 60;
        double total = 1;
        while (high - low > 1e-3) {
            double middle = (low + high) / 2;
            double precision = Math.exp(middle);
            double energy = 0;
            total = Double.MIN_NORMAL;
            for (int j = 0; j < count; j++) {
                double exponent = j == point ? 700 : Math.min(700, precision * (distances[j] - nearest));
                weights[j] = exponent < 40 ? Math.exp(-exponent) : 0;
                total += weights[j];
                energy += weights[j] * exponent;
            }
            if (Math.log(total) + energy / total > wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new Matrix(1, count, weights).times(1 / total).values();
    }
}
