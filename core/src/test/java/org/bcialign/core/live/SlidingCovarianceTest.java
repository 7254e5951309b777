package org.bcialign.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.Random;
import org.bcialign.core.geometry.Spd;
import org.bcialign.spi.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlidingCovarianceTest {
    private static final int LENGTH = 200;
    private static final int SPOILT = 700;

    @ParameterizedTest
    @CsvSource({"0, 0, 7.5", "0, 0, 0.4", "0, 0, 150", "1e6, 0, 7.5", "0, 1e9, 7.5", "0, NaN, 7.5"})
    void itEqualsTheWindowsOwnCovarianceThroughOffsetsAndArtefacts(double offset, double artefact, double step) {
        Random random = new Random(1);
        SampleRing ring = new SampleRing(3, 2000);
        ring.append(Matrix.of(
                3, 2000, (row, i) -> offset + random.nextGaussian() + (row == 1 && i == SPOILT ? artefact : 0)));
        SlidingCovariance sliding = new SlidingCovariance();
        for (int k = 0; k * step < 1500; k++) {
            SampleRing.Span window = ring.span(Math.round(k * step), LENGTH).orElseThrow();
            Matrix expected = Spd.covariance(window.samples());
            Matrix covariance = sliding.moveTo(window);
            assertThat(covariance.isFinite()).isEqualTo(expected.isFinite());
            if (expected.isFinite()) {
                assertClose(covariance, expected, 1e-12);
            }
        }
    }
}
