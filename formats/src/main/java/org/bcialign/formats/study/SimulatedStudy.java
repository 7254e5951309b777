package org.bcialign.formats.study;

import java.nio.file.Files;
import java.nio.file.Path;
import org.bcialign.core.epoch.Paradigm;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.formats.edf.EdfWriter;
import org.bcialign.formats.io.Outputs;

/** Writes simulated subjects as EDF+ files, with a study file over them. */
public final class SimulatedStudy {
    private static final String IMAGERY = """
            paradigm: motor-imagery
            # Relative to this file. {subject} and {session} tell recordings apart; any other {name} joins runs.
            files: motor-imagery/{subject}.edf
            # Class names, and their event codes. `bcialign inspect FILE` lists the codes of a recording.
            classes: {left: 1, right: 2}
            filter: {type: butterworth, order: 4, band: [8, 30]}
            # In seconds from each event.
            window: [0.5, 2.84]
            # channels: [C3, Cz, C4]
            # resample: 100
            """;
    private static final String ERP = """
            paradigm: erp
            # Relative to this file. {subject} and {session} tell recordings apart; any other {name} joins runs.
            files: erp/{subject}.edf
            # Class names, and their event codes. `bcialign inspect FILE` lists the codes of a recording.
            classes: {nontarget: 1, target: 2}
            filter: {type: butterworth, order: 4, band: [1, 12]}
            # In seconds from each event.
            window: [0, 0.8]
            decimate: 4
            """;

    private SimulatedStudy() {}

    /** Gives the study file. A file that is already there is left as it is, since a user may have adapted it. */
    public static Path write(Path folder, Paradigm paradigm, int subjects, int trials, int channels) {
        Simulator simulator = new Simulator(paradigm, channels, 1);
        Path study = folder.resolve(paradigm + ".yaml");
        for (int subject = 1; subject <= subjects; subject++) {
            Path file = folder.resolve(paradigm.toString()).resolve("sim" + subject + ".edf");
            if (!Files.exists(file)) {
                Outputs.writeOne(file, new EdfWriter(simulator.subject(subject, trials), "simulated"));
            }
        }
        if (!Files.exists(study)) {
            Outputs.writeOne(
                    study,
                    Outputs.Content.of("# Simulated subjects. Point files: at your own recordings to adapt it.\n"
                            + (paradigm == Paradigm.ERP ? ERP : IMAGERY)));
        }
        return study;
    }
}
