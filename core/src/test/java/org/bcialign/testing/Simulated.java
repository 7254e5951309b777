package org.bcialign.testing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;

/** Small simulated studies in memory. */
public final class Simulated {
    private Simulated() {}

    public static Preprocessing preprocessing(Paradigm paradigm, List<String> channels) {
        boolean erp = paradigm == Paradigms.ERP;
        ClassCodes classes =
                new ClassCodes(erp ? List.of("nontarget", "target") : List.of("left", "right"), Map.of("1", 0, "2", 1));
        return new Preprocessing(
                paradigm,
                channels,
                Simulator.RATE,
                new FilterDesign(FilterDesign.Type.BUTTERWORTH, 4, erp ? 1 : 8, erp ? 12 : 30, false),
                new Epoching(
                        classes,
                        Optional.of(erp ? new Window(0, 0.8) : new Window(0.5, 2.5)),
                        erp ? 4 : 1,
                        Optional.empty(),
                        Set.of()));
    }

    public static Recording recording(Paradigm paradigm, int subject) {
        return new Simulator(paradigm, 8, 7).subject(subject, paradigm == Paradigms.ERP ? 180 : 40);
    }

    /** Subjects s1 to s4. */
    public static Cohort cohort(Paradigm paradigm) {
        return cohort(paradigm, (subject, recording) -> recording);
    }

    public static Cohort cohort(Paradigm paradigm, BiFunction<Integer, Recording, Recording> change) {
        Preprocessing preprocessing =
                preprocessing(paradigm, recording(paradigm, 1).channels());
        return new Cohort(
                preprocessing,
                IntStream.rangeClosed(1, 4)
                        .mapToObj(subject -> new Epocher(preprocessing, Kind.TRIALS, Notices.IGNORE)
                                .add(change.apply(subject, recording(paradigm, subject)))
                                .finish("s" + subject, ""))
                        .toList());
    }

    public static TrainedModel model(Paradigm paradigm, String pipeline) {
        return TrainedModel.train(cohort(paradigm), Pipeline.parse(pipeline), 0, "simulated", "", Notices.IGNORE);
    }
}
