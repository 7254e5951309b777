package org.bcialign.formats.recording.numpy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Read;
import org.bcialign.spi.InputException;
import org.bcialign.testing.Program;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On files that NumPy itself writes. */
class NumpyTest {
    private static final String SCRIPT = """
            import os
            class Trap:
                def __reduce__(self):
                    return os.mkdir, ('was-run',)
            X = np.arange(4 * 3 * 300).reshape(4, 3, 300) * 7 % 101
            y = ['left', 'Füße', 'left', 'Füße']
            for name, data in dict(f8=X * 1.0, f4=X.astype('>f4'), i2=np.asfortranarray(X, 'i2'), u1=X.astype('u1')).items():
                np.savez(name, X=data, y=y, sfreq=128, ch_names=np.array([b'C3', b'Cz', b'C4']))
            np.save('X_train', X)
            np.save('y_train', y)
            np.save('alone', X)
            np.save('signal', X[0].T)
            np.savez_compressed('odd', a=X.transpose(2, 1, 0), b=[True, False, True, False], d=X)
            np.savez('remark', X=X, y=y, info=Trap())
            np.savez('labels', X=X, y=np.array(y, object))
            np.save('pickle', Trap())
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void write() throws IOException {
        Program.run(
                        folder,
                        Program.PYTHON,
                        Files.writeString(folder.resolve("write.py"), "import numpy as np\n" + SCRIPT))
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource({"f8.npz", "f4.npz", "i2.npz", "u1.npz"})
    void everyTypeAndOrderGivesTheSameTrials(String name) {
        Recording trials = trials(name, "");
        assertThat(trials.channels()).containsExactly("C3", "Cz", "C4");
        assertThat(trials.rate()).isEqualTo(128);
        assertThat(trials.events()).extracting(Event::code).containsExactly("left", "Füße", "left", "Füße");
    }

    @Test
    void anArrayTakesTheLabelsBesideIt() {
        assertThat(trials("X_train.npy", "").eventCounts()).containsOnlyKeys("left", "Füße");
        assertThat(trials("alone.npy", "").eventCounts()).containsOnlyKeys("");
        assertThat(Read.of(folder.resolve("signal.npy")).signal().get(2, 5)).isEqualTo(605 * 7 % 101);
    }

    @Test
    void aStudyNamesArraysThatLeaveADoubt() {
        assertThatThrownBy(() -> trials("odd.npz", "")).hasMessageContaining("Several arrays could be the EEG");
        assertThat(trials("odd.npz", "mat: {trials: a, axes: [sample, channel, trial], labels: b}")
                        .eventCounts())
                .containsOnlyKeys("0", "1");
    }

    @Test
    void pickledObjectsAreNamedAndNeverRun() {
        assertThat(Read.of(folder.resolve("remark.npz")).warnings()).contains("never opened: info");
        assertThatThrownBy(() -> Read.of(folder.resolve("labels.npz"))).hasMessageContaining("never opened: y");
        assertThatThrownBy(() -> Read.of(folder.resolve("pickle.npy"))).hasMessageContaining("never opened");
        assertThat(List.of(folder.resolve("was-run"), Path.of("was-run"))).noneMatch(Files::exists);
    }

    @Test
    void aShapeBeyondTheLimitsIsRefusedBeforeItIsRead() throws IOException {
        String bytes = Files.readString(folder.resolve("alone.npy"), StandardCharsets.ISO_8859_1);
        Path file = Files.writeString(
                folder.resolve("huge.npy"),
                bytes.replace("300), }      ", "300000000), }"),
                StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> Read.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("are allowed");
    }

    private static Recording trials(String name, String keys) {
        Recording trials = Read.of(folder.resolve(name), keys).recording();
        assertThat(trials.segments()).hasSize(4);
        assertThat(trials.segments().get(3).values())
                .isEqualTo(IntStream.range(2700, 3600)
                        .mapToDouble(i -> i * 7 % 101)
                        .toArray());
        return trials;
    }
}
