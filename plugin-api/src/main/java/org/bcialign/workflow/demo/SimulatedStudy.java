package org.bcialign.workflow.demo;

import java.nio.file.Files;
import java.nio.file.Path;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.edf.EdfWriter;

/** Writes simulated subjects as EDF+ files, with a study file over them. */
public final class SimulatedStudy {
    private static final String HEAD = """
            # Simulated subjects. Point files: at your own recordings to adapt it.
            paradigm: %1$s
            # Relative to this file. {subject} and {session} tell recordings apart; any other {name} joins runs.
            files: %1$s/{subject}.edf
            # Class names, and their event codes. `bcialign inspect FILE` lists the codes of a recording.
            """;

    private SimulatedStudy() {}

    /** Gives the study file. A file that is already there is left as it is, since a user may have adapted it. */
    public static Path write(Path folder, Paradigm paradigm, int subjects, int trials, int channels) {
        Simulator simulator = new Simulator(paradigm, channels, 1);
        Path study = folder.resolve(paradigm.name() + ".yaml");
        for (int subject = 1; subject <= subjects; subject++) {
            Path file = folder.resolve(paradigm.name()).resolve("sim" + subject + ".edf");
            if (!Files.exists(file)) {
                Outputs.writeOne(file, new EdfWriter(simulator.subject(subject, trials), "simulated"));
            }
        }
        if (!Files.exists(study)) {
            Outputs.writeOne(
                    study,
                    Outputs.Content.of(HEAD.formatted(paradigm.name())
                            + paradigm.simulation().studyKeys()));
        }
        return study;
    }
}
