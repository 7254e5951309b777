package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.quality.WatchedSession;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Faults;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults in live sessions of real P300 and SSVEP recordings, of eight channels each; and false alarms in every study. */
class OtherFaultsTest {
    /** The score is the AUC for the P300. */
    @ParameterizedTest
    @CsvSource({"gtec-p300, auto, 3", "ssvep-exoskeleton, auto, 3"})
    @Tag("slow")
    void aFaultCostsFewPoints(String study, String pipeline, double points) {
        List<Sitting> people = Sitting.of(Shared.study(study), pipeline);
        Map<String, BiFunction<Sitting, Integer, Recording>> faults = new LinkedHashMap<>();
        faults.put("none", (person, k) -> person.recording());
        faults.put(
                "lost",
                (person, k) -> Faults.from(person.recording(), person.cueAt(k % 3 * 0.3))
                        .lost(3 * k % 8));
        faults.put(
                "noisy",
                (person, k) -> Faults.from(person.recording(), person.cueAt(0.1 + k % 3 * 0.2))
                        .noisy(12, (3 * k + 1) % 8));
        faults.put("early artefact", (person, k) -> {
            double start = person.cueAt(0)
                    + person.model()
                            .preprocessing()
                            .epoching()
                            .window()
                            .orElseThrow()
                            .start();
            return new Faults(person.recording(), start, start + 2).noisy(12, k % 8, (k + 3) % 8, (k + 5) % 8);
        });
        Map<String, Double> scores = new LinkedHashMap<>();
        faults.forEach((name, fault) -> scores.put(
                name,
                IntStream.range(0, people.size())
                        .mapToObj(k -> people.get(k).play(fault.apply(people.get(k), k)))
                        .mapToDouble(outcome -> study.contains("p300") ? outcome.auc() : outcome.accuracy())
                        .average()
                        .orElseThrow()));
        System.out.println(study + ", " + pipeline + ": " + scores);
        assertThat(scores)
                .allSatisfy((name, score) ->
                        assertThat(score).as(name).isGreaterThanOrEqualTo(scores.get("none") - points));
    }

    @Test
    @Tag("slow")
    void atMostOneCleanSessionInTenGetsANotice() throws IOException {
        List<String> noticed = new ArrayList<>();
        int sessions = 0;
        try (Stream<Path> studies = Files.list(Shared.path("studies"))) {
            for (Path study : studies.sorted().toList()) {
                Cohort cohort = new StudyLoader(StudyFile.read(study), Notices.IGNORE, Progress.IGNORE)
                        .load(Kind.TRIALS, false);
                for (Epochs session : cohort.sessions()) {
                    List<String> notices = new ArrayList<>();
                    Epochs mended = WatchedSession.of(session, cohort.preprocessing(), notices::add)
                            .mended();
                    if (notices.isEmpty()) {
                        assertThat(mended.matrices()).isEqualTo(session.matrices());
                    } else {
                        noticed.add(session.toString());
                    }
                    sessions++;
                }
            }
        }
        System.out.println("Of " + sessions + " clean sessions, these get a notice: " + noticed);
        assertThat(10 * noticed.size()).isLessThanOrEqualTo(sessions);
    }
}
