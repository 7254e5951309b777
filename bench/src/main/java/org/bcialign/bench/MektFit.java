package org.bcialign.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Text;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;

/** Times MEKT on a study, with its first session as the target: {@code bench/java org.bcialign.bench.MektFit STUDY}. */
public final class MektFit {
    private static final int RUNS = 3;

    private MektFit() {}

    public static void main(String[] arguments) {
        if (arguments.length != 1) {
            System.err.println("Give one study file, such as ../shared/studies/physionet-hands.yaml.");
            System.exit(2);
        }
        Pipeline whole = Pipeline.parse("ra-mekt-slda");
        Cohort cohort = new StudyLoader(StudyFile.read(Path.of(arguments[0])), Notices.IGNORE, Progress.IGNORE)
                .loadFor(List.of(whole));
        List<Domain> domains = cohort.sessions().stream()
                .map(session -> session.screened(Adapt.OFFLINE, Notices.IGNORE).domain())
                .toList();
        Training training = training(domains, cohort);
        FittedPipeline fitted = timed(
                "ra-mekt-slda, from covariances",
                () -> whole.fit(training, Adapt.OFFLINE).fitted());
        int mekt = whole.links().size() - 2;
        FittedPipeline prefix = new FittedPipeline(whole.text(), fitted.stages().subList(0, mekt));
        List<Domain> vectors = domains.stream()
                .map(domain -> prefix.apply(domain, Adapt.OFFLINE, Notices.IGNORE))
                .toList();
        timed(
                "mekt alone, on " + vectors.get(0).features().columns() + " features",
                () -> whole.fitStage(mekt, training(vectors, cohort)));
    }

    private static Training training(List<Domain> domains, Cohort cohort) {
        return new Training(
                domains.subList(1, domains.size()),
                Optional.of(TrainedModel.blinded(domains.get(0))),
                cohort.preprocessing().classes(),
                0,
                Notices.IGNORE);
    }

    /** The thread's own time, which other programs on the machine do not lengthen. */
    private static <T> T timed(String what, Supplier<T> work) {
        List<String> seconds = new ArrayList<>();
        T result = null;
        for (int run = 0; run < RUNS; run++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            result = work.get();
            seconds.add(Text.rounded((ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9, 2));
        }
        System.out.println(what + ": " + Text.list(seconds) + " s of one core, the first run cold");
        return result;
    }
}
