package org.bcialign.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.evaluate.Metrics;
import org.bcialign.core.live.DecodingSession;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.LiveSettings;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.formats.study.SessionFiles;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.workflow.Predict;

/** One person's real session as one unbroken recording, with a model that was trained on other people. */
record Sitting(TrainedModel model, Recording recording) {
    private static final int CHUNK = 32;

    /** What a live session made of a recording. */
    record Outcome(List<Prediction> predictions, List<String> notices, State state) {
        /** In percent. A cue with no answer counts as wrong. */
        double accuracy() {
            return 100.0
                    * predictions.stream()
                            .filter(each -> each.predicted() == each.cue().label())
                            .count()
                    / predictions.size();
        }

        double auc() {
            return 100 * Metrics.of(predictions).auc();
        }
    }

    /** Every third person is decoded by one model, which was trained on the others. Without channels it takes all. */
    static List<Sitting> of(Path studyFile, String pipeline, String... channels) {
        StudyFile study = StudyFile.read(studyFile);
        Cohort whole = new StudyLoader(study, Notices.IGNORE, Progress.IGNORE).load(Kind.TRIALS, false);
        List<String> all = whole.preprocessing().channels();
        int[] rows = ChannelNames.match(channels.length == 0 ? all : List.of(channels), all);
        List<String> names = Arrays.stream(rows).mapToObj(all::get).toList();
        Cohort cohort = new Cohort(
                whole.preprocessing().withChannels(names),
                whole.sessions().stream().map(each -> each.withChannels(rows)).toList());
        List<Sitting> sittings = new ArrayList<>();
        for (int fold = 0; fold < 3; fold++) {
            int own = fold;
            Predicate<String> isNew = subject -> study.subjects().indexOf(subject) % 3 == own;
            Cohort sources = new Cohort(
                    cohort.preprocessing(),
                    cohort.sessions().stream()
                            .filter(each -> !isNew.test(each.subject()))
                            .toList());
            TrainedModel model = TrainedModel.train(sources, Pipeline.parse(pipeline), 0, "", "", Notices.IGNORE);
            study.sessions().stream()
                    .filter(session -> isNew.test(session.subject()))
                    .forEach(session -> sittings.add(new Sitting(model, joined(study, session, names))));
        }
        return sittings;
    }

    private static Recording joined(StudyFile study, SessionFiles session, List<String> channels) {
        List<Recording> runs = session.files().stream()
                .map(file -> Recordings.read(file, study.reading(), Notices.IGNORE))
                .toList();
        List<Event> cues = new ArrayList<>();
        double start = 0;
        for (Recording run : runs) {
            for (Event event : run.events()) {
                if (study.epoching().labelOf(event.code()).orElse(-1) >= 0) {
                    cues.add(new Event(event.code(), 0, start + event.onset(), event.stimulus()));
                }
            }
            start += run.samples() / run.rate();
        }
        Matrix signal = GrowingSignal.inSequence(
                runs.stream().map(run -> run.segments().get(0)).toList());
        return Recording.continuous(
                "",
                channels,
                runs.get(0).rate(),
                signal.selectRows(ChannelNames.match(channels, runs.get(0).channels())),
                cues);
    }

    /** The time of the cue that lies this far through the session. */
    double cueAt(double share) {
        return recording.events().get((int) (share * recording.events().size())).onset();
    }

    int row(String channel) {
        return ChannelNames.match(List.of(channel), recording.channels())[0];
    }

    Outcome play(Recording played) {
        return play(played, Optional.empty(), first -> false);
    }

    /** The chunks for whose first sample {@code lost} holds never arrive, though their marks do. */
    Outcome play(Recording played, Optional<State> state, IntPredicate lost) {
        List<String> notices = new ArrayList<>();
        LiveSettings settings = LiveSettings.perCue(played.channels(), played.rate());
        try (DecodingSession session = new DecodingSession(model, settings, Optional.empty(), false, notices::add)) {
            state.ifPresent(session::resume);
            Matrix signal = played.segments().get(0);
            List<LiveOutput> outputs = new ArrayList<>();
            outputs.add(session.push(Matrix.zeros(signal.rows(), 0), played.events()));
            for (int first = 0; first < signal.columns(); first += CHUNK) {
                if (!lost.test(first)) {
                    Matrix chunk = signal.sliceColumns(first, Math.min(signal.columns(), first + CHUNK));
                    outputs.add(session.push(first, chunk, List.of()));
                }
            }
            outputs.add(session.endRun());
            return new Outcome(
                    outputs.stream()
                            .flatMap(output -> output.decisions().stream())
                            .map(LiveOutput.Timed::prediction)
                            .toList(),
                    notices,
                    session.save());
        }
    }

    Outcome predict(Recording played, Adapt adapt) {
        List<String> notices = new ArrayList<>();
        return new Outcome(
                new Predict(model, adapt, List.of(), 0, notices::add).recordings("", List.of(played)),
                notices,
                State.EMPTY);
    }
}
