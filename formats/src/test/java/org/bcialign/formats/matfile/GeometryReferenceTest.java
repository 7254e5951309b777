package org.bcialign.formats.matfile;

import static org.bcialign.testing.Matrices.assertClose;

import java.io.IOException;
import java.util.List;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.TangentSpace;
import org.bcialign.core.stages.alignment.Centre;
import org.bcialign.core.stages.alignment.Whitening;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;

class GeometryReferenceTest {
    private static final double TOLERANCE = 1e-8;

    @Test
    void matchesPyRiemann() throws IOException {
        MatFile file = new MatFile(Shared.path("reference/geometry.mat"), Notices.IGNORE);
        List<Matrix> set = file.numbers("C").pages(0, 1, 2);
        Matrix mean = Means.riemann(set, Notices.IGNORE);
        assertClose(Spd.covariance(matrix(file, "first_trial")), set.get(0), TOLERANCE);
        assertClose(Means.euclid(set), matrix(file, "mean_euclid"), TOLERANCE);
        assertClose(Means.logEuclid(set), matrix(file, "mean_logeuclid"), TOLERANCE);
        assertClose(mean, matrix(file, "mean_riemann"), TOLERANCE);
        assertClose(
                Whitening.of(set, Centre.EUCLID, Notices.IGNORE).whitener(), matrix(file, "ea_whitener"), TOLERANCE);
        assertClose(
                set.stream().mapToDouble(c -> Spd.distance(c, mean)).toArray(),
                file.numbers("distance_to_mean").values(),
                TOLERANCE);
        assertClose(TangentSpace.at(mean).vectors(set), matrix(file, "tangent"), TOLERANCE);
    }

    private static Matrix matrix(MatFile file, String name) throws IOException {
        return file.numbers(name).pages(0, 1, 2).get(0);
    }
}
