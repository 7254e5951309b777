package org.bcialign.core.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.linalg.Nearest;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.signal.Electrodes;
import org.bcialign.spi.Matrix;
import org.hipparchus.util.MathArrays;

/**
 * Replaces faulty electrodes by what the good ones say of them.
 *
 * <p>The estimate is a regression on the good electrodes, or the mean of its neighbours for one that never had a
 * signal. By itself an estimate would make each covariance singular, in a direction that the reference expects to be
 * full. So it gets a residual of the usual size: that of a good neighbour, played backward so that it has the spectrum
 * of a residual and no part in the trial. After alignment that direction says nothing for any class, as if the model
 * had been trained without the electrode.
 */
final class StandIns {
    private static final int NEIGHBOURS = 4;

    /** Keeps a signal of lost rank within its directions, where the usual ridge would lead it out of them. */
    private static final double EXACT = 1e-12;

    private final BitSet replaced;
    private final int[] faulty;

    /** Faulty x all channels, each of them. */
    private final Matrix estimates;

    private final Matrix borrowed;

    /** Faulty x faulty: gives the borrowed residuals the covariance of the missing ones. */
    private final Matrix colouring;

    StandIns(BitSet replaced, Baseline baseline, List<String> names) {
        this.replaced = replaced;
        int count = names.size();
        faulty = replaced.stream().toArray();
        int[] good = IntStream.range(0, count).filter(i -> !replaced.get(i)).toArray();
        Matrix precision = baseline.precision(good, baseline.ridge());
        boolean lostRank = baseline.samples() > 4 * count
                && baseline.measured().cardinality() == count
                && Support.ofMean(baseline.mean()).rank() < count;
        Matrix regression = Rows.columns(baseline.mean().selectRows(faulty), good)
                .times(lostRank ? baseline.precision(good, EXACT) : precision);
        estimates = Matrix.zeros(faulty.length, count);
        borrowed = Matrix.zeros(faulty.length, count);
        BitSet lent = new BitSet();
        for (int k = 0; k < faulty.length; k++) {
            double[] weights =
                    baseline.measured().get(faulty[k]) ? regression.row(k) : neighbourWeights(names, faulty[k], good);
            int lender = IntStream.range(0, good.length)
                    .filter(i -> !lent.get(i))
                    .reduce((a, b) -> weights[b] > weights[a] ? b : a)
                    .orElseThrow();
            lent.set(lender);
            for (int i = 0; i < good.length; i++) {
                estimates.values()[k * count + good[i]] = weights[i];
                borrowed.values()[k * count + good[i]] = precision.get(lender, i) / precision.get(lender, lender);
            }
        }
        colouring = colouring(baseline);
    }

    BitSet replaced() {
        return replaced;
    }

    /** A copy of a stretch of signal with the estimates alone, which need no future. */
    Matrix estimated(Matrix signal) {
        Matrix mended = Channels.silenced(signal, replaced);
        fill(mended, estimates.times(mended));
        return mended;
    }

    /** A copy of an epoch with the estimates and their residuals. */
    Matrix mended(Matrix epoch) {
        Matrix mended = Channels.silenced(epoch, replaced);
        Matrix residuals = Statistics.centreRows(borrowed.times(mended));
        int length = epoch.columns();
        // Each starts at another sample, as neighbours' residuals are not independent.
        Matrix backward = Matrix.of(
                faulty.length,
                length,
                (k, i) -> residuals.get(k, (length - 1 - i + k * length / faulty.length) % length));
        fill(mended, estimates.times(mended).plus(colouring.times(backward)));
        return mended;
    }

    private void fill(Matrix signal, Matrix rows) {
        for (int k = 0; k < faulty.length; k++) {
            System.arraycopy(
                    rows.values(), k * rows.columns(), signal.values(), faulty[k] * rows.columns(), rows.columns());
        }
    }

    private Matrix colouring(Baseline baseline) {
        Matrix missing = Spd.congruence(
                Matrix.identity(estimates.columns()).selectRows(faulty).minus(estimates), baseline.mean());
        Matrix lent = Spd.congruence(borrowed, baseline.mean());
        IntPredicate measured = k -> baseline.measured().get(faulty[k]);
        Matrix root = Eigen.of(Matrix.of(
                        faulty.length,
                        faulty.length,
                        (i, j) ->
                                measured.test(i) && measured.test(j) ? missing.get(i, j) : i == j ? lent.get(i, i) : 0))
                .map(value -> Math.sqrt(Math.max(0, value)));
        return Matrix.of(
                faulty.length,
                faulty.length,
                (i, j) -> lent.get(j, j) > 0 ? root.get(i, j) / Math.sqrt(lent.get(j, j)) : 0);
    }

    /** The nearest few by their inverse squared distance; all alike where the names give no places. */
    private static double[] neighbourWeights(List<String> names, int channel, int[] good) {
        Optional<double[]> place = Electrodes.position(names.get(channel));
        double[] distances = Arrays.stream(good)
                .mapToDouble(other -> place.flatMap(
                                a -> Electrodes.position(names.get(other)).map(b -> MathArrays.distance(a, b)))
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
        double[] weights = new double[good.length];
        for (int i : Nearest.smallest(distances, Math.min(NEIGHBOURS, good.length))) {
            weights[i] = 1 / (distances[i] * distances[i] + 1e-6);
        }
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights)
                .map(weight -> total > 0 ? weight / total : 1.0 / good.length)
                .toArray();
    }
}
