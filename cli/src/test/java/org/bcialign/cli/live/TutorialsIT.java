package org.bcialign.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bcialign.cli.ManualPage;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Follows the README and then each tutorial, block by block, in one folder as a newcomer would. */
@ExtendWith(OwnNetwork.class)
class TutorialsIT {
    @Test
    void everyBlockRunsAndPrintsWhatThePageShows(@TempDir Path folder) throws IOException {
        // The checkout's own launcher could start Maven, in the middle of Maven's run.
        Files.createSymbolicLink(folder.resolve("bcialign"), Installation.home().resolve("bin/bcialign"));
        for (String module : List.of("cli", "matlab-bridge")) {
            Files.createSymbolicLink(folder.resolve(module), Shared.root().resolve(module));
        }
        List<ManualPage> tutorials = ManualPage.under("docs/tutorials");
        assertThat(tutorials).isNotEmpty();
        try (Newcomer newcomer = new Newcomer(folder)) {
            newcomer.follow(ManualPage.readme());
            for (ManualPage tutorial : tutorials) {
                newcomer.follow(tutorial);
            }
        }
    }
}
