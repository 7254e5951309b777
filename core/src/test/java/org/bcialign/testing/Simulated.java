package org.bcialign.testing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cutting;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Paradigm;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;

/** Small simulated studies in memory. */
public final class Simulated {
    private Simulated() {}

    public static Recipe recipe(Paradigm paradigm, List<String> channels) {
        boolean erp = paradigm == Paradigm.ERP;
        ClassCodes classes =
                new ClassCodes(erp ? List.of("nontarget", "target") : List.of("left", "right"), Map.of("1", 0, "2", 1));
        return new Recipe(
                paradigm,
                channels,
                Simulator.RATE,
                new FilterDesign(FilterDesign.Type.BUTTERWORTH, 4, erp ? 1 : 8, erp ? 12 : 30, false),
                new Cutting(
                        classes,
                        Optional.of(erp ? new Window(0, 0.8) : new Window(0.5, 2.5)),
                        erp ? 4 : 1,
                        Optional.empty(),
                        Set.of()));
    }

    public static Recording recording(Paradigm paradigm, int subject) {
        return new Simulator(paradigm, 8, 7).subject(subject, paradigm == Paradigm.ERP ? 180 : 40);
    }

    /** Subjects s1 to s4. */
    public static Cohort cohort(Paradigm paradigm) {
        return cohort(paradigm, (subject, recording) -> recording);
    }

    public static Cohort cohort(Paradigm paradigm, BiFunction<Integer, Recording, Recording> change) {
        Recipe recipe = recipe(paradigm, recording(paradigm, 1).channels());
        return new Cohort(
                recipe,
                IntStream.rangeClosed(1, 4)
                        .mapToObj(subject -> new Epocher(recipe, Kind.TRIALS, Notices.IGNORE)
                                .add(change.apply(subject, recording(paradigm, subject)))
                                .finish("s" + subject, ""))
                        .toList());
    }

    public static TrainedModel model(Paradigm paradigm, String pipeline) {
        return TrainedModel.train(cohort(paradigm), Pipeline.parse(pipeline), 0, "simulated", "", Notices.IGNORE);
    }
}
