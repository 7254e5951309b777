package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.geometry.Means;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Trials;

/** Averages the repeated flashes of a stimulus, as a speller does before it decides. */
public final class FlashAveraging {
    private record Stimulus(String file, int code, int label) {}

    private FlashAveraging() {}

    /** Every session with each run of so many like flashes as one trial, dated at its last. Leftovers are dropped. */
    public static Cohort averaged(Cohort cohort, int repeats, Notices notices) {
        if (repeats < 1) {
            throw new InputException("--average must be 1 or more, but is " + repeats + ".");
        }
        if (repeats == 1) {
            return cohort;
        }
        if (!cohort.preprocessing().paradigm().isEvoked()
                || cohort.sessions().get(0).data().kind() != Kind.TRIALS) {
            throw new InputException("--average needs an ERP study and a pipeline that works on the signal, such as"
                    + " xdawn-rgc. Leave it out otherwise.");
        }
        return new Cohort(
                cohort.preprocessing(),
                cohort.sessions().stream()
                        .map(session -> averaged(session, repeats, notices))
                        .toList());
    }

    private static Epochs averaged(Epochs session, int repeats, Notices notices) {
        List<Flag> flags = session.screened(Adapt.OFFLINE, notices).flags();
        Map<Stimulus, List<Matrix>> waiting = new HashMap<>();
        List<Cue> cues = new ArrayList<>();
        List<Matrix> means = new ArrayList<>();
        for (int i = 0; i < flags.size(); i++) {
            Cue cue = session.cues().get(i);
            boolean anonymous = cue.stimulus() == 0 && cue.label() == Domain.UNLABELLED;
            if (flags.get(i) != Flag.NONE || anonymous) {
                continue;
            }
            List<Matrix> run = waiting.computeIfAbsent(
                    new Stimulus(cue.file(), cue.stimulus(), cue.label()), stimulus -> new ArrayList<>());
            run.add(session.matrices().get(i));
            if (run.size() == repeats || cue.label() == Domain.REST) {
                cues.add(cue);
                means.add(Means.euclid(run));
                run.clear();
            }
        }
        if (cues.stream().map(Cue::label).filter(label -> label >= 0).distinct().count() < 2) {
            throw new InputException(
                    session + " has too few flashes of a class to average " + repeats + " of them. Lower --average.");
        }
        if (cues.stream().allMatch(cue -> cue.stimulus() == 0)) {
            notices.warn("The files do not say which row or column flashed, so successive flashes of one class were"
                    + " averaged as if they were of one stimulus.");
        }
        return new Epochs(
                session.subject(), session.session(), cues, new Trials(means, ((Trials) session.data()).rate()));
    }
}
