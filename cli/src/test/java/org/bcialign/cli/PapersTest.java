package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.edf.EdfWriter;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The papers' own sets are not at hand, so their commands run on noise in files that are laid out like them. */
class PapersTest {
    private static final String NOISE = """
            import os, yaml
            import numpy as np
            from scipy.io import savemat
            random = np.random.default_rng(0)
            def save(name, **variables):
                os.makedirs(os.path.dirname('data/' + name), exist_ok=True)
                savemat('data/' + name, variables)
            def berlin(channels, y):
                cnt = random.normal(0, 200, (600 * len(y) + 200, len(channels))).astype('int16')
                return dict(cnt=cnt, mrk=dict(pos=100. + 600 * np.arange(len(y)), y=y),
                            nfo=dict(fs=100., clab=np.array(channels, dtype=object)))
            for s in 'abcdefg':
                save(f'iv-1/BCICIV_calib_ds1{s}.mat', **berlin(['C3', 'C1', 'C2', 'C4'], np.tile([-1., 1], 12)))
            for s in 'aa', 'al':
                y = np.tile([1., 2], 12)
                shown = np.where(np.arange(24) < 8, y, np.nan)
                save(f'iii-4a/data_set_IVa_{s}.mat', **berlin(yaml.safe_load(open('iii-4a.yaml'))['channels'], shown))
                save(f'iii-4a/true_labels_{s}.mat', true_y=y, test_idx=np.arange(9., 25))
            for s in 'A01', 'A02':
                run = dict(X=random.normal(0, 20, (44 * 1400 + 600, 25)).astype('float32'), fs=250.,
                           trial=1. + 1400 * np.arange(44), y=np.tile([1., 2, 3, 4], 11))
                save(f'iv-2a/{s}T.mat', data=np.array([run], dtype=object))
                save(f'iv-2a/{s}E.mat', data=np.array([dict(run, X=run['X'][::-1])], dtype=object))
                stimuli = np.kron(np.tile(np.arange(1., 13), 40), [1] * 32 + [0] * 32)
                stimuli = np.append(stimuli, np.zeros(256))
                y = (stimuli > 0) + 1. * np.isin(stimuli, [2, 9])
                save(f'bnci-2014-008/{s}.mat', data=dict(X=random.normal(0, 20, (len(y), 8)), y=y, y_stim=stimuli, trial=1.))
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void layOut() throws IOException {
        Program.run(folder, "cp", "-r", Shared.root().resolve("examples/papers") + "/.", ".")
                .succeeded();
        Program.run(folder, Program.PYTHON, "-c", NOISE).succeeded();
        layOutRsvp("02", 0);
        layOutRsvp("03", 1);
        Path echo = Files.writeString(folder.resolve("echo"), "#!/bin/sh\n(IFS='|'; echo \"$*\" >&2; exit 2)\n");
        assertThat(echo.toFile().setExecutable(true)).isTrue();
    }

    private static void layOutRsvp(String subject, long seed) {
        Random random = new Random(seed);
        List<String> channels = List.of("EEG PO8", "EEG PO7", "EEG P8", "EEG P7", "EEG O1", "EEG O2");
        List<Event> images = IntStream.range(0, 90)
                .mapToObj(i -> new Event(i % 9 == 0 ? "T=1,x=" + 7 * i : "T=0,x=-1", 0, 0.2 * i))
                .toList();
        Matrix noise = Matrix.of(channels.size(), 20 * 2048, (channel, sample) -> 20 * random.nextGaussian());
        Outputs.writeOne(
                folder.resolve("data/rsvp/5-Hz/rsvp_5Hz_" + subject + "a.edf"),
                new EdfWriter(Recording.continuous("", channels, 2048, noise, images), "X"));
    }

    /** The script's commands are noted and run in this process, which saves starting Java for each. */
    @ParameterizedTest
    @CsvSource({
        "ea, 8, ea-csp-lda, 73.53",
        "rsvp, 4, ea-xdawn-pca-svm(c=auto), 68.80",
        "la, 36, la-ts-svm, 71.75",
        "pipeline, 54, ea-rcsp-war, 80.45",
        "selection, 48, ea-rcsp(filters=10)-crelieff-war, 81.45",
        "online, 54, ea-rcsp-owar, 77.80",
        "sessions, 18, ea-ccsp-war(wt=2), 75.56",
        "mekt, 8, ra-ssmekt-slda, 82.50",
        "xdawn, 8, xdawn-rgc-vote, 83.6"
    })
    void oneCommandGivesTheTable(String paper, int rows, String pipeline, String published) {
        run(paper, folder.resolve("echo").toString())
                .err()
                .lines()
                .forEach(command -> Cli.run(List.of(command.split("\\|"))).succeeded());
        List<String> table = run(paper, "true").succeeded().out().lines().toList();
        assertThat(table)
                .filteredOn(line -> line.matches("\\S+ +\\d+\\.\\d\\d +\\d\\d\\.\\d+"))
                .hasSize(rows);
        assertThat(table).anyMatch(line -> line.startsWith(pipeline + " ") && line.endsWith(" " + published));
    }

    private static Program run(String paper, String program) {
        Map<String, String> settings = Map.of(
                "BCIALIGN",
                program,
                "REPEATS",
                "1",
                "OUT",
                folder.resolve("out").toString());
        return Program.run(folder, settings, "bash", "run", paper);
    }
}
