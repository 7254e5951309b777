package org.bcialign.core.stages.spatial;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.GeneralisedEigen;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;

/**
 * Spatial filters that raise each class's evoked response above the background (Rivet et al. 2009).
 *
 * @param filters one of unit length per row, class after class
 * @param prototypes each class's mean trial through its own filters
 */
public record Xdawn(Matrix filters, Matrix prototypes) {
    public static final Option FILTERS = Option.integer("filters", 2, 1, 512);

    public static Xdawn fit(Domain labelled, int classes, int perClass) {
        Matrix background = covarianceOfAllSamples(labelled.signals());
        int total = Math.min(perClass * classes, Support.range(background).values().length);
        List<Matrix> filters = new ArrayList<>();
        List<Matrix> prototypes = new ArrayList<>();
        List<Matrix> evoked = classMeans(labelled, classes);
        for (int k = 0; k < classes; k++) {
            // When the rank is short, the later classes get the odd filters: the target comes last.
            int count = (total + k) / classes;
            Matrix own = GeneralisedEigen.filters(Spd.covariance(evoked.get(k)), background)
                    .selectRows(IntStream.range(0, count).toArray());
            filters.add(own);
            prototypes.add(own.times(evoked.get(k)));
        }
        return new Xdawn(Matrix.stack(filters), Matrix.stack(prototypes));
    }

    public static List<Matrix> classMeans(Domain labelled, int classes) {
        return IntStream.range(0, classes)
                .mapToObj(k -> Means.euclid(labelled.where(label -> label == k).signals()))
                .toList();
    }

    /** The scatter within trials plus that between their means, without joining the trials. */
    private static Matrix covarianceOfAllSamples(List<Matrix> trials) {
        int samples = trials.get(0).columns();
        Matrix within =
                Means.euclid(trials.stream().map(Spd::covariance).toList()).times((samples - 1.0) / samples);
        Matrix means = Matrix.ofRows(trials.stream()
                .map(trial -> Statistics.columnMeans(trial.transpose()))
                .toArray(double[][]::new));
        Matrix centred = Statistics.centreRows(means.transpose());
        return within.plus(1.0 / trials.size(), centred.timesTransposed(centred));
    }
}
