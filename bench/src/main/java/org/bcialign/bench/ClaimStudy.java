package org.bcialign.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.evaluate.Curves;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.FlashAveraging;
import org.bcialign.core.evaluate.LabelSelection;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;

/**
 * A study on which claims are tested.
 *
 * @param otherClasses for motor imagery, a study of other movements that has this one's channels
 */
record ClaimStudy(String name, Cohort cohort, Optional<Cohort> otherClasses) {
    private static final int LABELLED = 10;
    private static final int AVERAGED = 10;
    /** Over all of a study's people, since few people need more draws each. */
    private static final int DRAWS = 15;
    /** Over all of a study's people. A support vector machine is slow on more. */
    private static final int MOST_FLASHES = 6000;

    private static final List<String> IV_2A_CHANNELS =
            List.of("Fz FC3 FC1 FCz FC2 FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CP1 CPz CP2 CP4 P1 Pz P2 POz".split(" "));

    static Cohort load(Path study) {
        return new StudyLoader(StudyFile.read(study), Notices.IGNORE, Progress.IGNORE).load(Kind.TRIALS, false);
    }

    static Cohort onChannelsOfIv2a(Cohort cohort) {
        int[] rows = ChannelNames.match(IV_2A_CHANNELS, cohort.preprocessing().channels());
        return new Cohort(
                cohort.preprocessing().withChannels(IV_2A_CHANNELS),
                cohort.sessions().stream()
                        .map(session -> session.withChannels(rows))
                        .toList());
    }

    /** For each pipeline, each person's score in percent, in the order of {@link Cohort#subjects}. */
    Map<String, double[]> scores(Claim.Setting setting, List<String> pipelines) {
        Curves curves = new Curves(experiment(setting)
                .scores(pipelines.stream().map(Pipeline::parse).toList(), Progress.IGNORE));
        Map<String, double[]> scores = new HashMap<>();
        for (String pipeline : pipelines) {
            double[] means = curves.mean(pipeline, setting.measure());
            scores.put(
                    pipeline,
                    cohort.subjects().stream()
                            .mapToDouble(
                                    subject -> 100 * means[curves.subjects().indexOf(subject)])
                            .toArray());
        }
        return scores;
    }

    /** For each person, how many times as long RA takes as EA, from the trials to the aligned covariances. */
    double[] speedRatios() {
        return cohort.subjects().stream()
                .map(subject -> cohort.sessions().stream()
                        .filter(session -> session.subject().equals(subject))
                        .findFirst()
                        .orElseThrow()
                        .screened(Adapt.OFFLINE, Notices.IGNORE)
                        .domain())
                .mapToDouble(session -> secondsToAlign("ra", session) / secondsToAlign("ea", session))
                .toArray();
    }

    /** The least of a few runs, in the thread's own time, which other programs do not lengthen. */
    private double secondsToAlign(String alignment, Domain session) {
        Pipeline aligning = Pipeline.parse(alignment + "-mdm").part(0, 2);
        Training training = new Training(
                List.of(), Optional.of(session), cohort.preprocessing().classes(), 0, Notices.IGNORE);
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 3; run++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            aligning.fit(training, Adapt.OFFLINE);
            least = Math.min(least, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
        }
        return least / 1e9;
    }

    private Experiment experiment(Claim.Setting setting) {
        Design plain = Design.of(Protocol.CROSS_SUBJECT);
        Design labelled = plain.withLabelled(
                List.of(LABELLED), Math.max(1, DRAWS / cohort.subjects().size()));
        return switch (setting) {
            case UNLABELLED -> new Experiment(cohort, plain, Notices.IGNORE);
            case LABELLED -> new Experiment(cohort, labelled.withChoice(LabelSelection.BALANCED), Notices.IGNORE);
            case OTHER_CLASSES ->
                new Experiment(
                                cohort,
                                plain.withLabelled(List.of(LABELLED), 1).withChoice(LabelSelection.MEDOIDS),
                                Notices.IGNORE)
                        .withSources(otherClasses.orElseThrow());
            case SINGLE_FLASHES -> new Experiment(firstFlashes(), plain, Notices.IGNORE);
            case AVERAGED_FLASHES ->
                new Experiment(
                        FlashAveraging.averaged(cohort, AVERAGED, Notices.IGNORE),
                        Design.of(Protocol.ONE_TO_ONE),
                        Notices.IGNORE);
        };
    }

    private Cohort firstFlashes() {
        List<Epochs> sessions = new ArrayList<>();
        for (Epochs session : cohort.sessions()) {
            int count = Math.min(
                    session.cues().size(), MOST_FLASHES / cohort.sessions().size());
            sessions.add(new Epochs(
                    session.subject(),
                    session.session(),
                    session.cues().subList(0, count),
                    session.data().select(IntStream.range(0, count).toArray())));
        }
        return new Cohort(cohort.preprocessing(), sessions);
    }
}
