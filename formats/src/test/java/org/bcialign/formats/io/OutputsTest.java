package org.bcialign.formats.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.formats.results.Csv;
import org.bcialign.spi.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
    @Test
    void aFailureLeavesNothingNewAndKeepsWhatWasThere(@TempDir Path folder) throws IOException {
        Path old = Files.writeString(folder.resolve("old"), "kept");
        try (Outputs outputs = new Outputs()) {
            outputs.add(old, Outputs.Content.of("lost"));
            assertThatThrownBy(() -> outputs.add(folder.resolve("a/b/new"), out -> {
                        throw new IOException("No space left on device");
                    }))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("No space left");
        }
        assertThat(folder.toFile().list()).containsExactly("old");
        assertThat(old).hasContent("kept");
    }

    @Test
    void textNeverBecomesAFormula() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Csv.table(List.of("=a", "b"), Stream.of(List.of("@x,y", -1.5), List.of("-1", Double.NaN)))
                .writeTo(out);
        assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo("'=a,b\n\"'@x,y\",-1.5\n-1,\n");
    }
}
