package org.bcialign.plugin;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.core.live.LiveSettings;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.stored.RecipeCodec;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.proto.service.Chunk;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.ModelInfo;
import org.bcialign.proto.service.Run;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.proto.service.SessionRequest;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.proto.service.TrainRequest;
import org.bcialign.proto.service.TrainResponse;
import org.bcialign.proto.service.TrainSettings;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** A session that keeps the signal and the marks of a calibration, and trains on them when asked. */
final class Recorder implements Exchange {
    private final LiveSettings live;
    private final Optional<StudyFile> study;
    private final TrainSettings training;
    /** From this session's code to the one that the recipe knows. */
    private final Map<String, String> codes = new HashMap<>();

    private final List<Recording> runs = new ArrayList<>();
    private final List<Matrix> blocks = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final ModelInfo info;
    private long samples;

    /** It checks all that it can now, since a calibration is costly to repeat. */
    Recorder(HostSettings settings) {
        live = Sessions.live(settings.getSession());
        study = settings.getStudy().isBlank()
                ? Optional.empty()
                : Optional.of(StudyFile.read(HostSession.path(settings.getStudy())));
        training = study.map(each -> settings.getTraining().toBuilder()
                        .setRecipe(RecipeCodec.encode(recipeOf(each)))
                        .build())
                .orElse(settings.getTraining());
        Recipe recipe = RunTrainer.recipeOf(training, live.channels(), live.rate());
        info = Messages.info(recipe).build();
        recipe.filter().at(recipe.rate());
        live.cuttingFor(recipe);
        live.rowsOf(recipe);
        if (!live.classCodes().isEmpty()) {
            live.classesFor(recipe.classes())
                    .codes()
                    .forEach((code, label) -> codes.put(
                            code, recipe.cutting().classes().codesOf(label).get(0)));
            recipe.cutting()
                    .rest()
                    .ifPresent(rest -> codes.put(
                            live.restCode().isEmpty() ? rest.code() : Event.normalise(live.restCode()), rest.code()));
        }
    }

    private static Recipe recipeOf(StudyFile study) {
        Recording first = Recordings.read(study.sessions().get(0).files().get(0), study.reading(), Notices.IGNORE);
        return new Recipe(
                study.paradigm(),
                study.channels().isEmpty()
                        ? first.channels().stream().filter(ChannelNames::isEeg).toList()
                        : study.channels(),
                study.resample().orElse(first.rate()),
                study.filter(),
                study.cutting());
    }

    @Override
    public SessionResponse send(SessionRequest request) {
        if (request.hasChunk()) {
            keep(request.getChunk());
        } else if (request.getCommand() == SessionCommand.END_RUN) {
            runs.addAll(currentRun());
            startRun();
        } else if (request.getCommand() == SessionCommand.RESET) {
            runs.clear();
            startRun();
        } else if (!request.hasOpen()) {
            throw new InputException(
                    "This session records for training. It takes only samples, marks, the end of a run and a reset.");
        }
        return request.hasOpen()
                ? SessionResponse.newBuilder()
                        .setOpened(SessionOpened.newBuilder().setModel(info))
                        .build()
                : SessionResponse.getDefaultInstance();
    }

    /** What has been recorded stays, so that training can be tried again. */
    TrainResponse train(Engine engine, Notices notices) {
        List<Recording> own =
                Stream.concat(runs.stream(), currentRun().stream()).toList();
        if (own.isEmpty()) {
            throw new InputException("No signal has been recorded, so there is nothing to train on.");
        }
        Iterator<Supplier<List<Run>>> recordings = Stream.concat(
                        study.stream()
                                .flatMap(each -> each.sessions().stream()
                                        .flatMap(session -> session.files().stream()
                                                .<Supplier<List<Run>>>map(file -> () -> Runs.of(
                                                        Recordings.read(file, each.reading(), notices),
                                                        session.subject(),
                                                        session.session())))),
                        own.stream().<Supplier<List<Run>>>map(run -> () -> Runs.of(run, "This session", "")))
                .iterator();
        Deque<TrainRequest> ready = new ArrayDeque<>(
                List.of(TrainRequest.newBuilder().setSettings(training).build()));
        // One file is in memory at a time.
        return engine.train(Stream.generate(() -> {
                    if (ready.isEmpty() && recordings.hasNext()) {
                        recordings
                                .next()
                                .get()
                                .forEach(run -> ready.add(
                                        TrainRequest.newBuilder().setRun(run).build()));
                    }
                    return ready.poll();
                })
                .takeWhile(Objects::nonNull)
                .iterator());
    }

    List<Path> inputs() {
        return study.map(StudyFile::inputs).orElse(List.of());
    }

    @Override
    public void close() {}

    private void keep(Chunk chunk) {
        if (chunk.getSamples().getValuesCount() > 0) {
            Matrix block = Messages.matrix(chunk.getSamples());
            Limits.requireRoom(block.rows(), samples + block.columns());
            blocks.add(block);
            samples += block.columns();
        }
        for (Event event : Messages.events(chunk.getMarksList())) {
            String code = Event.knownAs(event.code(), codes.keySet());
            if (codes.isEmpty() || codes.containsKey(code)) {
                events.add(new Event(codes.getOrDefault(code, code), 0, event.onset(), event.stimulus()));
            }
        }
    }

    private List<Recording> currentRun() {
        return blocks.isEmpty()
                ? List.of()
                : List.of(new Recording(
                        "Run " + (runs.size() + 1),
                        live.channels(),
                        live.rate(),
                        Recording.Layout.CONTINUOUS,
                        List.of(Runs.inSequence(blocks)),
                        events));
    }

    private void startRun() {
        blocks.clear();
        events.clear();
        samples = 0;
    }
}
