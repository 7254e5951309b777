package org.bcialign.workflow.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.LiveSettings;
import org.bcialign.core.live.SampleClock;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.FileNames;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.stored.PreprocessingCodec;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.ModelInfo;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.proto.service.TrainSettings;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.workflow.StreamedTraining;
import org.bcialign.workflow.SubjectRun;

/** A session that keeps the signal and the marks of a calibration, and trains on them when asked. */
public final class RecordingSession implements SessionChannel {
    private final LiveSettings live;
    private final Optional<StudyFile> study;
    private final TrainSettings training;
    /** From this session's code to the one that the preprocessing knows. */
    private final Map<String, String> codes = new HashMap<>();

    private final List<Recording> runs = new ArrayList<>();
    private final List<Matrix> blocks = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final ModelInfo info;
    private final SampleClock clock;

    /** It checks all that it can now, since a calibration is costly to repeat. */
    public RecordingSession(HostSettings settings, Notices notices) {
        live = LiveSessions.live(settings.getSession());
        clock = new SampleClock(live.rate(), notices);
        study = settings.getStudy().isBlank()
                ? Optional.empty()
                : Optional.of(StudyFile.read(FileNames.path(settings.getStudy())));
        training = study.map(each -> settings.getTraining().toBuilder()
                        .setRecipe(PreprocessingCodec.encode(preprocessingOf(each)))
                        .build())
                .orElse(settings.getTraining());
        Preprocessing preprocessing = StreamedTraining.preprocessingOf(training, live.channels(), live.rate());
        info = ModelDescription.of(preprocessing).build();
        preprocessing.filter().at(preprocessing.rate());
        live.epochingFor(preprocessing);
        live.rowsOf(preprocessing);
        if (!live.classCodes().isEmpty()) {
            live.classesFor(preprocessing.classes())
                    .codes()
                    .forEach((code, label) -> codes.put(
                            code,
                            preprocessing.epoching().classes().codesOf(label).get(0)));
            preprocessing
                    .epoching()
                    .rest()
                    .ifPresent(rest -> codes.put(
                            live.restCode().isEmpty() ? rest.code() : Event.normalise(live.restCode()), rest.code()));
        }
    }

    private static Preprocessing preprocessingOf(StudyFile study) {
        Recording first = Recordings.read(study.sessions().get(0).files().get(0), study.reading(), Notices.IGNORE);
        return new Preprocessing(
                study.paradigm(),
                study.channels().isEmpty()
                        ? first.channels().stream().filter(ChannelNames::isEeg).toList()
                        : study.channels(),
                study.resample().orElse(first.rate()),
                study.filter(),
                study.epoching());
    }

    @Override
    public SessionOpened info() {
        return SessionOpened.newBuilder().setModel(info).build();
    }

    @Override
    public LiveOutput command(SessionCommand command) {
        switch (command) {
            case END_RUN -> runs.addAll(currentRun());
            case RESET -> runs.clear();
            default -> throw refusal();
        }
        startRun();
        return LiveOutput.NOTHING;
    }

    @Override
    public void label(int trial, int label) {
        throw refusal();
    }

    @Override
    public State save() {
        throw refusal();
    }

    private static InputException refusal() {
        return new InputException(
                "This session records for training. It takes only samples, markers, the end of a run and a reset.");
    }

    /** What has been recorded stays, so that training can be tried again. */
    public TrainedModel train(Engine engine, Notices notices) {
        List<Recording> own =
                Stream.concat(runs.stream(), currentRun().stream()).toList();
        if (own.isEmpty()) {
            throw new InputException("No signal has been recorded, so there is nothing to train on.");
        }
        List<Supplier<SubjectRun>> all = new ArrayList<>();
        study.ifPresent(each -> each.sessions()
                .forEach(session -> session.files()
                        .forEach(file -> all.add(() -> new SubjectRun(
                                session.subject(),
                                session.session(),
                                Recordings.read(file, each.reading(), notices))))));
        own.forEach(run -> all.add(() -> new SubjectRun("This session", "", run)));
        // One file is in memory at a time.
        return engine.train(training, all.stream().map(Supplier::get).iterator(), notices);
    }

    public List<Path> inputs() {
        return study.map(StudyFile::inputs).orElse(List.of());
    }

    @Override
    public void close() {}

    @Override
    public LiveOutput pushAt(double time, Matrix block, List<Event> marks) {
        long first = Double.isNaN(time) ? clock.next() : Math.round(time * live.rate());
        clock.check(first);
        if (block.columns() > 0) {
            if (clock.startsAgain(first)) {
                command(SessionCommand.END_RUN);
            }
            Limits.requireRoom(block.rows(), first + block.columns());
            int missing = (int) clock.place(first, block.columns());
            if (missing > 0) {
                blocks.add(Matrix.zeros(block.rows(), missing).times(Double.NaN));
            }
            if (-missing < block.columns()) {
                blocks.add(missing < 0 ? block.sliceColumns(-missing, block.columns()) : block);
            }
        }
        for (Event event : marks) {
            String code = Event.knownAs(event.code(), codes.keySet());
            if (codes.isEmpty() || codes.containsKey(code)) {
                events.add(new Event(codes.getOrDefault(code, code), 0, event.onset(), event.stimulus()));
            }
        }
        return LiveOutput.NOTHING;
    }

    private List<Recording> currentRun() {
        return blocks.isEmpty()
                ? List.of()
                : List.of(new Recording(
                        "Run " + (runs.size() + 1),
                        live.channels(),
                        live.rate(),
                        Recording.Layout.CONTINUOUS,
                        List.of(GrowingSignal.inSequence(blocks)),
                        events));
    }

    private void startRun() {
        blocks.clear();
        events.clear();
        clock.startRun();
    }
}
