package org.bcialign.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.align.Centre;
import org.bcialign.core.align.Whitening;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.spatial.Xdawn;
import org.bcialign.core.util.Text;
import org.bcialign.proto.service.AlignRequest;
import org.bcialign.proto.service.AlignResponse;
import org.bcialign.proto.service.PredictRequest;
import org.bcialign.proto.service.PredictResponse;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;

/** The work that needs no session: on cut trials, and on whole runs. */
public final class OneShot {
    private OneShot() {}

    public static AlignResponse align(AlignRequest request) {
        Inbox notices = new Inbox();
        List<Matrix> aligned = align(
                request.getMethod(),
                request.getTrialsList().stream().map(Messages::matrix).toList(),
                notices);
        return AlignResponse.newBuilder()
                .addAllTrials(aligned.stream().map(Messages::samples).toList())
                .addAllNotices(notices.collect())
                .build();
    }

    public static PredictResponse predict(TrainedModel model, PredictRequest request) {
        if (request.getRunsCount() == 0) {
            throw new InputException("No run was given. Send at least one.");
        }
        Inbox notices = new Inbox();
        Epocher epocher = model.epocher(request.getCueCodesList(), notices);
        Runs.Assembler runs = new Runs.Assembler((first, recording) -> epocher.add(recording));
        request.getRunsList().forEach(runs::add);
        runs.flush();
        PredictResponse.Builder response =
                PredictResponse.newBuilder().addAllClasses(model.recipe().classes());
        model.predict(epocher.finish("The session", ""), request.getCausal() ? Adapt.CAUSAL : Adapt.OFFLINE, notices)
                .forEach(prediction -> response.addDecisions(Messages.decision(prediction)));
        return response.addAllNotices(notices.collect()).build();
    }

    static List<Matrix> align(String method, List<Matrix> trials, Notices notices) {
        Centre centre = Messages.centre(method);
        Domain sound = epochs(trials, unlabelled(trials.size()), 1)
                .screened(Adapt.OFFLINE, notices)
                .domain();
        Matrix whitener = Whitening.of(Whitening.covariances(sound.data()), centre, notices)
                .whitener();
        return trials.stream().map(whitener::times).toList();
    }

    /** The filters of each class in turn, one per row. */
    static Matrix xdawn(List<Matrix> trials, int[] labels, int classes, int perClass) {
        if (perClass < 1 || perClass > trials.get(0).rows()) {
            throw new InputException(
                    "The filters per class must be from 1 to the number of channels, but are " + perClass + ".");
        }
        Matrix filters = Xdawn.fit(training(trials, labels, classes, 1).pooled(), classes, perClass)
                .filters();
        if (filters.rows() != classes * perClass) {
            throw new InputException(
                    "The trials' rank allows only " + filters.rows() / classes + " filters per class. Ask for fewer.");
        }
        return filters;
    }

    /** Trials x classes. The test trials are another person's, and a flagged one gets NaN. */
    static Matrix probabilities(
            String pipeline, List<Matrix> train, int[] labels, int classes, List<Matrix> test, double rate) {
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new InputException("The rate must be above 0 samples per second, but is " + Text.number(rate) + ".");
        }
        Epochs unknown = epochs(test, unlabelled(test.size()), rate);
        Epochs.Screened screened = unknown.screened(Adapt.OFFLINE, Notices.IGNORE);
        Training training = training(train, labels, classes, rate);
        Decisions decisions = Pipeline.parse(pipeline)
                .fit(training.with(training.sources(), Optional.of(screened.domain())), Adapt.OFFLINE)
                .decisions()
                .orElseThrow();
        return Matrix.ofRows(Prediction.all(unknown.cues(), screened.flags(), decisions).stream()
                .map(Prediction::probabilities)
                .toArray(double[][]::new));
    }

    private static Training training(List<Matrix> trials, int[] labels, int classes, double rate) {
        if (classes < 2
                || classes > labels.length
                || Arrays.stream(labels).anyMatch(label -> label < 0 || label >= classes)) {
            throw new InputException(
                    "There must be two or more classes, each with trials, and each label must be from 0 to the number of classes less 1.");
        }
        Domain sound = epochs(trials, labels, rate)
                .screened(Adapt.OFFLINE, Notices.IGNORE)
                .domain();
        List<String> names =
                IntStream.range(0, classes).mapToObj(Integer::toString).toList();
        return new Training(List.of(sound), Optional.empty(), names, 0, Notices.IGNORE);
    }

    private static Epochs epochs(List<Matrix> trials, int[] labels, double rate) {
        if (trials.isEmpty()
                || trials.stream()
                        .anyMatch(trial -> trial.rows() != trials.get(0).rows() || trial.columns() < 2)) {
            throw new InputException("Give one or more trials, all with the same channels and with 2 or more samples.");
        }
        List<Cue> cues = IntStream.range(0, labels.length)
                .mapToObj(i -> new Cue("", i + 1, 0, labels[i], 0))
                .toList();
        return new Epochs("The trials", "", cues, new Trials(trials, rate));
    }

    private static int[] unlabelled(int count) {
        return IntStream.generate(() -> Domain.UNLABELLED).limit(count).toArray();
    }
}
