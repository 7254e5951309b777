package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.study.NewSession;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportFiltersTest {
    @TempDir
    Path folder;

    private Path train(String pipeline) {
        Path model = folder.resolve(pipeline + ".model");
        Cli.run("train", Shared.study("physionet-hands"), "--pipeline", pipeline, "--exclude", "S042", "--out", model)
                .succeeded();
        return model;
    }

    @Test
    void aPersonsExportedAlignmentWhitensTheirTrials() throws IOException {
        Path model = train("ea-mdm");
        Path run = Shared.handRuns("S042").get(0);
        assertThat(Cli.run("export", model, "--to", "openvibe").err()).contains("no spatial filters", "--person");
        Cli.run("export", model, "--to", "openvibe", "--person", run).succeeded();
        Matrix weights = Matrix.zeros(64, 64);
        double[] values = Files.readAllLines(Path.of(model + ".txt")).stream()
                .filter(line -> line.startsWith("[ "))
                .flatMap(line -> Stream.of(line.substring(4, line.length() - 4).split(" ")))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(values).hasSameSizeAs(weights.values());
        System.arraycopy(values, 0, weights.values(), 0, values.length);
        List<Matrix> covariances =
                Spd.covariances(NewSession.epochs(ModelFile.read(model), List.of(run), List.of(), Notices.IGNORE)
                        .withoutRest()
                        .data());
        double[] mean = new double[values.length];
        for (Matrix covariance : covariances) {
            double[] aligned =
                    weights.times(covariance).times(weights.transpose()).values();
            Arrays.setAll(mean, i -> mean[i] + aligned[i] / covariances.size());
        }
        assertThat(mean).containsExactly(Matrix.identity(64).values(), within(1e-8));
    }

    @Test
    void filtersThatExpectAlignedSignalSaySo() {
        Path model = train("ea-csp-lda");
        assertThat(Cli.run("export", model, "--to", "bci2000").succeeded().err())
                .contains("expect aligned signal");
        assertThat(Path.of(model + ".prm")).content().contains("matrix SpatialFilter= 384 { Input Output Weight } Fc5");
    }
}
