package org.bcialign.core.stages.adaptation;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.linalg.Nearest;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;

/** Joins each point to its nearest neighbours, in both directions. */
final class NeighbourGraph {
    private static final int BATCH = 256;

    /** Per point, the squared distance to each point that it is joined to. */
    private final List<Map<Integer, Double>> edges;

    NeighbourGraph(Matrix points, int neighbours) {
        int count = points.rows();
        edges = IntStream.range(0, count)
                .<Map<Integer, Double>>mapToObj(i -> new TreeMap<>())
                .toList();
        for (int from = 0; from < count; from += BATCH) {
            Parallel.checkCancelled();
            int[] batch = IntStream.range(from, Math.min(from + BATCH, count)).toArray();
            Matrix distances = Rows.squaredDistances(points.selectRows(batch), points);
            for (int point : batch) {
                double[] row = distances.row(point - from);
                row[point] = Double.POSITIVE_INFINITY;
                for (int other : Nearest.smallest(row, Math.min(neighbours, count - 1))) {
                    edges.get(point).put(other, row[other]);
                    edges.get(other).put(point, row[other]);
                }
            }
        }
    }

    /** The squared length of the shortest edge. */
    double shortest() {
        return edges.stream()
                .flatMap(own -> own.values().stream())
                .min(Double::compare)
                .orElse(0.0);
    }

    /** X'(D - W)X, where an edge's weight is a function of its squared length. */
    Matrix roughness(Matrix x, DoubleUnaryOperator weight) {
        return Spd.symmetrised(x.transpose().times(laplacianTimes(x, weight)));
    }

    /** X'(I - D^-1/2 W D^-1/2)X, where each point is also joined to itself with a weight. */
    Matrix normalisedRoughness(Matrix x, DoubleUnaryOperator weight, double toItself) {
        double[] scale = edges.stream()
                .mapToDouble(own -> toItself
                        + own.values().stream()
                                .mapToDouble(weight::applyAsDouble)
                                .sum())
                .map(degree -> degree > Double.MIN_NORMAL ? 1 / Math.sqrt(degree) : 0)
                .toArray();
        return roughness(Rows.scaled(x, scale), weight);
    }

    private Matrix laplacianTimes(Matrix x, DoubleUnaryOperator weight) {
        int width = x.columns();
        double[] product = new double[x.values().length];
        for (int i = 0; i < x.rows(); i++) {
            for (Map.Entry<Integer, Double> edge : edges.get(i).entrySet()) {
                double strength = weight.applyAsDouble(edge.getValue());
                int other = edge.getKey();
                for (int j = 0; j < width; j++) {
                    product[i * width + j] += strength * (x.get(i, j) - x.get(other, j));
                }
            }
        }
        return new Matrix(x.rows(), width, product);
    }
}
