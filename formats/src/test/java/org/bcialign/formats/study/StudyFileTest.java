package org.bcialign.formats.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bcialign.spi.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyFileTest {
    private static final String GOOD = """
            paradigm: motor-imagery
            files: "{subject}/run{run}.edf"
            classes: {left: T1, right: T2}
            filter: {type: fir, order: 50, band: [8, 30]}
            window: [0.5, 3.5]
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void makeFiles() throws IOException {
        for (String name : List.of("a/run10.edf", "a/run9.edf", "a/run04.edf", "a/._run04.edf", "b/run04.edf")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.createFile(folder.resolve(name));
        }
    }

    @Test
    void runsComeInNaturalOrderAndCanBeSelected() throws IOException {
        assertThat(read(GOOD).sessions().get(0).files())
                .extracting(file -> file.getFileName().toString())
                .containsExactly("run04.edf", "run9.edf", "run10.edf");
        assertThat(read(GOOD + "select: {run: 4}").sessions())
                .extracting(session -> session.files().size())
                .containsExactly(1, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "window|windw|line 5: Unknown key 'windw'. Did you mean 'window'?",
                "order|ordre|Did you mean 'order'?",
                "[0.5, 3.5]|[3.5, 0.5]|start before end",
                "[0.5, 3.5]|[0,5, 3,5]|decimal points",
                "[8, 30]|[30, 8]|low below high",
                "T2|T1|stands for both left and right",
                ", right: T2||two or more classes",
                ".edf|.bdf|No file matches",
                "{left|[left|not valid YAML",
                "motor-imagery|motor|Unknown paradigm",
                "motor-imagery|ssvep|'frequencies' is missing",
                "window: [0.5, 3.5]|flash_interval: 125|Give it in seconds",
                "window: [0.5, 3.5]|frequencies: {lft: 13}|Did you mean 'left'?",
                "window: [0.5, 3.5]|trigger: {mask: 0.5}|whole number above 0",
                "window: [0.5, 3.5]|every: 2|{class} in files:",
                "50|fifty|'fifty' is not a number"
            })
    void aMistakeIsNamed(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(GOOD.replace(right, wrong == null ? "" : wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("study.yaml")
                .hasMessageContaining(message);
    }

    @Test
    void frequenciesFollowTheOrderOfTheClassesAndAClassWithoutOneIsRest() throws IOException {
        StudyFile study = read(GOOD.replace("motor-imagery", "ssvep").replace("T2}", "T2, idle: T0}")
                + "frequencies: {right: 17, left: 13}\nflash-interval: 0.125");
        assertThat(study.paradigm().frequencies()).containsExactly(13.0, 17.0, 0.0);
        assertThat(study.flashInterval()).contains(0.125);
    }

    @Test
    void aPatternMayStateAValue() throws IOException {
        assertThat(read(GOOD.replace("{subject}", "{subject=b}")).subjects()).containsExactly("b");
    }

    private StudyFile read(String text) throws IOException {
        return StudyFile.read(Files.writeString(folder.resolve("study.yaml"), text));
    }
}
