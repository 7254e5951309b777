package org.bcialign.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsArgumentsTest {
    @Test
    void aLineIsSplitAsWindowsProgramsSplitIt() {
        assertThat(WindowsArguments.split("\"a b c\" d e")).containsExactly("a b c", "d", "e");
        assertThat(WindowsArguments.split("a\\\\\\b d\"e f\"g h")).containsExactly("a\\\\\\b", "de fg", "h");
        assertThat(WindowsArguments.split("a\\\\\\\"b c d")).containsExactly("a\\\"b", "c", "d");
        assertThat(WindowsArguments.split("a\\\\\\\\\"b c\" d e")).containsExactly("a\\\\b c", "d", "e");
        assertThat(WindowsArguments.split(" \"\"\t\\\\pc\\脑\\ \"open é")).containsExactly("", "\\\\pc\\脑\\", "open é");
    }

    @Test
    void wildcardsAreExpandedUnlessTheyAreQuotedOrMatchNothing(@TempDir Path folder) throws IOException {
        for (String name : List.of("b (2).EDF", "a.edf", "a.edfx")) {
            Files.createFile(folder.resolve(name));
        }
        String in = folder + "/";
        assertThat(WindowsArguments.split(in + "*.edf \"" + in + "*.edf\" " + in + "?.gdf"))
                .containsExactly(in + "a.edf", in + "b (2).EDF", in + "*.edf", in + "?.gdf");
    }
}
