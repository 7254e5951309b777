package org.bcialign.formats.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Batches;
import org.bcialign.formats.recording.mat.MatSessions;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;

/** Reads a study's recordings into epochs, and keeps no more of them than the pipelines need. */
public record StudyLoader(StudyFile study, Notices notices, Progress progress) {
    public Cohort loadFor(List<Pipeline> pipelines) {
        return load(Pipeline.inputOf(pipelines), pipelines.stream().anyMatch(Pipeline::usesRest));
    }

    public Cohort load(Kind keep, boolean withRest) {
        Path firstFile = study.sessions().get(0).files().get(0);
        AtomicReference<Recording> first = new AtomicReference<>(Recordings.read(firstFile, study.reading(), notices));
        Preprocessing preprocessing = new Preprocessing(
                study.paradigm(),
                channelsOf(first.get()),
                study.resample().orElse(first.get().rate()),
                study.filter(),
                withRest ? study.epoching() : study.epoching().withoutRest());
        Runnable tick = progress.start(
                "Reading",
                study.sessions().stream()
                        .mapToInt(session -> session.files().size())
                        .sum());
        Set<String> marked = ConcurrentHashMap.newKeySet();
        List<Epochs> sessions = Batches.map(study.sessions(), largestSignal(first.get(), firstFile), session -> {
            Epocher epocher = new Epocher(preprocessing, keep, notices);
            for (Path file : session.files()) {
                Recording read = file.equals(firstFile) ? first.getAndSet(null) : null;
                Recording whole = read != null ? read : Recordings.read(file, study.reading(), notices);
                Recording amended = study.cues().amend(whole, file, notices);
                epocher.add(MatSessions.only(session.session(), amended, file, study.reading()));
                marked.addAll(markedChannels(preprocessing, whole));
                tick.run();
            }
            return epocher.finish(session.subject(), session.session());
        });
        return Cohort.checked(preprocessing, sessions, marked, notices);
    }

    /** An estimate in bytes, from the first recording and the sizes of the files. */
    private long largestSignal(Recording first, Path firstFile) {
        long largestFile = study.sessions().stream()
                .flatMap(session -> session.files().stream())
                .mapToLong(file -> file.toFile().length())
                .max()
                .orElseThrow();
        long values = first.segments().stream()
                .mapToLong(segment -> segment.values().length)
                .sum();
        return (long) ((double) values
                * Double.BYTES
                * largestFile
                / firstFile.toFile().length());
    }

    /** Those that the file sets aside, unless the study chose its channels itself. */
    private List<String> markedChannels(Preprocessing preprocessing, Recording recording) {
        int[] rows = ChannelNames.match(preprocessing.channels(), recording.channels());
        return IntStream.range(0, study.channels().isEmpty() ? rows.length : 0)
                .filter(i ->
                        recording.setAside().containsKey(recording.channels().get(rows[i])))
                .mapToObj(preprocessing.channels()::get)
                .toList();
    }

    private List<String> channelsOf(Recording first) {
        if (!study.channels().isEmpty()) {
            return study.channels();
        }
        Map<Boolean, List<String>> isEeg = first.channels().stream().collect(Collectors.partitioningBy(first::isEeg));
        if (!isEeg.get(false).isEmpty()) {
            notices.warn("Left out as not EEG: " + Text.list(isEeg.get(false))
                    + ". List channels: in the study file to choose otherwise.");
        }
        return isEeg.get(true);
    }
}
