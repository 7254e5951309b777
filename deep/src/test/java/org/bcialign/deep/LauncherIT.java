package org.bcialign.deep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.workflow.demo.SimulatedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The module as users get it: by itself in a checkout, and by BCIALIGN_CLASSPATH in an installation. */
class LauncherIT {
    private static final Path CHECKOUT = Shared.root().resolve("bcialign");
    private static final Path HOME = Shared.root().resolve("cli/target/home/bcialign");

    @TempDir
    Path folder;

    @Test
    void aCheckoutFindsTheModuleAndDecodingFromFilesOrLiveNeedsNoEngine() throws IOException {
        Path study = SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, 2, 20, 4);
        Path recording = folder.resolve("motor-imagery/sim1.edf");
        Program.run(folder, CHECKOUT, "train", study, "--pipeline", "ea-EEGNet(epochs=1)", "--out", "model")
                .succeeded();
        Program.run(folder, CHECKOUT, "predict", "model", recording, "--out", "checkout.csv")
                .succeeded();

        Path installed = HOME.resolve("bin/bcialign");
        assertThat(jars(HOME.resolve("lib"), "*{pytorch,deep}*")).isEmpty();
        Program refused = Program.run(folder, installed, "predict", "model", recording, "--out", "installed.csv");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("eegnet is in the optional deep module", "BCIALIGN_CLASSPATH");

        Map<String, String> withoutEngine = Map.of(
                "BCIALIGN_CLASSPATH",
                jars(Shared.root().resolve("deep/target/lib"), "bcialign-deep-*")
                        .get(0)
                        .toString());
        Program.run(folder, withoutEngine, installed, "predict", "model", recording, "--out", "installed.csv")
                .succeeded();
        assertThat(folder.resolve("installed.csv")).hasSameTextualContentAs(folder.resolve("checkout.csv"));
        Program.run(
                        folder,
                        withoutEngine,
                        installed,
                        "predict",
                        "model",
                        recording,
                        "--adapt",
                        "causal",
                        "--out",
                        "causal.csv")
                .succeeded();
        Program.run(folder, withoutEngine, installed, "replay", "model", recording, "--chunk", 37, "--out", "live.csv")
                .succeeded();
        assertThat(folder.resolve("live.csv")).hasSameTextualContentAs(folder.resolve("causal.csv"));
        Program untrained =
                Program.run(folder, withoutEngine, installed, "train", study, "--pipeline", "eegnet", "--out", "other");
        assertThat(untrained.status()).isEqualTo(2);
        assertThat(untrained.err()).contains("Training needs the PyTorch engine");
    }

    private static List<Path> jars(Path lib, String pattern) throws IOException {
        List<Path> found = new ArrayList<>();
        try (var matches = Files.newDirectoryStream(lib, pattern)) {
            matches.forEach(found::add);
        }
        return found;
    }
}
