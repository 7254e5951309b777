package org.bcialign.core.stages.evoked;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.speller.Letter;
import org.bcialign.spi.Matrix;

/**
 * The likelihood of a letter's flashes under each of its cells, with the response integrated out. Where the response is
 * well known, this is a linear discriminant. Where it is not, it favours the cell whose flashes stand out most, which is
 * mean-difference maximisation (Sosulski and Tangermann 2023).
 */
final class Forecast {
    private Forecast() {}

    /**
     * Beliefs x cells. The beliefs hold nearly the same number of flashes, so the first one's variance serves for all.
     *
     * @param letter in the coordinates of the beliefs
     */
    static Matrix logLikelihoods(Letter letter, List<ResponseSpace.Posterior> beliefs) {
        int cells = letter.layout().cells();
        double[] weights = IntStream.range(0, cells).mapToDouble(letter::weight).toArray();
        double usual = Arrays.stream(weights).average().orElseThrow();
        double[] doubt = Arrays.stream(beliefs.get(0).variance())
                .map(variance -> variance / (1 + usual * variance))
                .toArray();
        double[] standingOut = standingOut(letter, weights, doubt);
        Matrix means = Matrix.ofRows(
                beliefs.stream().map(ResponseSpace.Posterior::mean).toArray(double[][]::new));
        Matrix doubted = Rows.weighted(means, Matrix.ofRows(doubt));
        Matrix matches = means.timesTransposed(letter.sums());
        Matrix doubtedMatches = doubted.timesTransposed(letter.sums());
        double[][] result = new double[beliefs.size()][cells];
        for (int i = 0; i < result.length; i++) {
            Matrix mean = means.selectRows(i);
            double power = mean.dot(mean);
            double doubtedPower = mean.dot(doubted.selectRows(i));
            double[] match = letter.layout().perCell(matches.row(i));
            double[] doubtedMatch = letter.layout().perCell(doubtedMatches.row(i));
            Arrays.setAll(
                    result[i],
                    cell -> standingOut[cell]
                            + match[cell]
                            - weights[cell] * (doubtedMatch[cell] + (power - weights[cell] * doubtedPower) / 2));
        }
        return Matrix.ofRows(result);
    }

    /** Per cell, by how much its flashes are larger than noise where the response is in doubt. */
    private static double[] standingOut(Letter letter, double[] weights, double[] doubt) {
        double[] result = new double[weights.length];
        double[] sum = new double[doubt.length];
        for (int cell = 0; cell < result.length; cell++) {
            Arrays.fill(sum, 0);
            letter.addCell(cell, 1, sum);
            for (int j = 0; j < sum.length; j++) {
                result[cell] += doubt[j] * (sum[j] * sum[j] - weights[cell]) / 2;
            }
        }
        return result;
    }
}
