package org.bcialign.core.live;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.quality.ClassRuns;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Trials;

/** Decides per cue, with the results of causal prediction from files, or on a sliding window. */
public final class DecodingSession extends LiveSession {
    private final TrainedModel model;
    private final LiveSettings settings;
    private final Epoching epoching;
    private final Notices notices;
    private final Optional<Speller> speller;
    private final Optional<Learner> learner;
    private final Optional<ClassRuns> classRuns;
    private final Optional<SlidingCovariance> sliding;
    private Tracker tracker;
    /** Sliding windows that start before this time overlap the last one that the reference was offered. */
    private double freshFrom;

    /** With {@code learn}, the classes of marks and of {@link #label} refit the model, after their trial's decision. */
    public DecodingSession(
            TrainedModel model, LiveSettings settings, Optional<Speller.Grid> grid, boolean learn, Notices notices) {
        super(
                timeline(model.preprocessing(), settings, grid, notices),
                settings.adaptation(),
                settings.paceFor(model.preprocessing()),
                notices);
        this.model = model;
        this.settings = settings;
        this.notices = notices;
        epoching = settings.epochingFor(model.preprocessing());
        if (settings.step() > 0 && (grid.isPresent() || learn)) {
            throw new InputException(
                    "A speller, and learning from labels, need one decision per cue. Leave the step out.");
        }
        if (grid.isPresent() && model.preprocessing().classes().size() != 2) {
            throw new InputException("A speller needs a model of two classes, target and non-target, but this one has "
                    + Text.list(model.preprocessing().classes()) + ".");
        }
        speller = grid.map(g -> new Speller(g, notices));
        tracker = track(model.pipeline());
        classRuns = model.classRuns(settings.adaptation().tracking(), notices);
        boolean slides = settings.step() > 0
                && epoching.decimate() == 1
                && model.pipeline().startsWithSampleCovariance();
        sliding = slides ? Optional.of(new SlidingCovariance()) : Optional.empty();
        learner = learn ? Optional.of(new Learner(model.pipeline(), notices)) : Optional.empty();
    }

    private static Timeline timeline(
            Preprocessing preprocessing, LiveSettings settings, Optional<Speller.Grid> grid, Notices notices) {
        Epoching epoching = settings.epochingFor(preprocessing);
        List<String> letterCodes = grid.map(Speller.Grid::letterCodes).orElse(List.of());
        Schedule schedule = settings.scheduleFor(
                epoching,
                code -> letterCodes.contains(Event.normalise(code))
                        ? OptionalInt.of(Schedule.LETTER)
                        : epoching.labelOf(code));
        if (!SignalChain.sameRate(settings.rate(), preprocessing.rate())) {
            notices.warn("Resampled from " + Text.number(settings.rate()) + " to " + Text.number(preprocessing.rate())
                    + " Hz.");
        }
        return new Timeline(
                settings,
                settings.montageOf(preprocessing, notices),
                preprocessing.rate(),
                preprocessing.filter(),
                schedule,
                notices);
    }

    @Override
    public void label(int trial, int label) {
        if (learner.isEmpty()) {
            notices.warn("Labels are ignored, as the session was not opened to learn.");
        } else if (label < 0 || label >= model.preprocessing().classes().size()) {
            notices.warn("A label was ignored, as it is none of "
                    + Text.list(model.preprocessing().classes()) + ".");
        } else {
            learner.get().label(trial, label);
        }
    }

    @Override
    public void awaitLearning() {
        learner.ifPresent(Learner::await);
        adoptRefit();
    }

    @Override
    public List<String> outputChannels() {
        return List.of();
    }

    @Override
    public void close() {
        learner.ifPresent(Learner::close);
    }

    @Override
    void onSignal(Matrix filtered) {}

    @Override
    void onEpoch(Timeline.Epoch epoch, Cue cue) {
        if (cue.label() == Schedule.LETTER) {
            speller.flatMap(Speller::endLetter).ifPresent(selections::add);
            return;
        }
        Prediction prediction = decide(epoch, cue);
        if (cue.label() != Domain.REST) {
            decisions.add(new LiveOutput.Timed(prediction, epoch.end(), gate.isWarmingUp()));
            speller.flatMap(s -> s.flash(epoch, targetLogOdds(prediction))).ifPresent(selections::add);
        }
    }

    private double targetLogOdds(Prediction prediction) {
        return ClassCodes.nontarget(model.preprocessing().classes()) == 0 ? prediction.score() : -prediction.score();
    }

    private Prediction decide(Timeline.Epoch epoch, Cue cue) {
        int classes = model.preprocessing().classes().size();
        if (epoch.signal().isEmpty()) {
            return Prediction.flagged(cue, Flag.INCOMPLETE, classes);
        }
        SampleRing.Span span = epoch.signal().get();
        boolean fresh = settings.step() == 0 || epoch.onset() >= freshFrom;
        freshFrom = fresh ? epoch.end() : freshFrom;
        Optional<Matrix> covariance = sliding.filter(unused -> !gate.watch().hasFaultyElectrode())
                .map(window -> window.moveTo(span))
                .filter(Matrix::isFinite);
        if (!fresh && covariance.isPresent()) {
            Flag flag = gate.glanceAt(covariance.get());
            return flag != Flag.NONE
                    ? Prediction.flagged(cue, flag, classes)
                    : Prediction.of(
                            cue,
                            (Decisions)
                                    tracker.next(new Covariances(List.of(covariance.get())), Domain.UNLABELLED, false),
                            0);
        }
        Matrix signal = epoching.cut(span.samples(), 0, span.length());
        return decide(fresh ? gate.pass(signal, covariance, cue) : gate.glance(signal), cue);
    }

    private Prediction decide(ReferenceGate.Passed passed, Cue cue) {
        int classes = model.preprocessing().classes().size();
        if (passed.afresh()) {
            tracker.realign();
        }
        if (passed.flag() != Flag.NONE) {
            return Prediction.flagged(cue, passed.flag(), classes);
        }
        adoptRefit();
        Trials trial =
                new Trials(List.of(passed.signal()), model.preprocessing().trialRate());
        boolean admitted = passed.usual() && gate.admit();
        // The class in a mark is hidden from the pipeline until the decision is made.
        Data result = tracker.next(
                passed.covariance()
                        .<Data>map(known -> new Covariances(List.of(known)))
                        .orElse(trial),
                Math.min(cue.label(), Domain.UNLABELLED),
                admitted);
        if (passed.usual()) {
            learner.ifPresent(l -> l.remember(cue, trial));
        }
        if (cue.label() == Domain.REST) {
            return Prediction.flagged(cue, Flag.NONE, classes);
        }
        Prediction prediction = Prediction.of(cue, (Decisions) result, 0);
        if (admitted) {
            classRuns.ifPresent(runs -> runs.next(cue, prediction.predicted()));
        }
        return prediction;
    }

    private Tracker track(FittedPipeline pipeline) {
        Tracking tracking = settings.adaptation().tracking();
        return speller.map(s -> s.follow(pipeline, tracking)).orElseGet(() -> pipeline.track(tracking));
    }

    private void adoptRefit() {
        learner.flatMap(Learner::takeRefit).ifPresent(refitted -> {
            State person = tracker.save();
            tracker = track(refitted);
            tracker.resume(person);
        });
    }

    @Override
    void onRunEnd() {
        freshFrom = 0;
        sliding.ifPresent(SlidingCovariance::forget);
        speller.flatMap(Speller::breakOff).ifPresent(selections::add);
    }

    @Override
    void forget() {
        learner.ifPresent(Learner::forget);
        speller.ifPresent(Speller::breakOff);
        tracker = track(model.pipeline());
    }

    @Override
    String identity() {
        return identityOf(model);
    }

    @Override
    List<State> savePerson() {
        return Stream.concat(Stream.of(tracker.save()), learner.stream().map(Learner::save))
                .toList();
    }

    @Override
    Optional<State> alignmentIn(List<State> saved) {
        return model.pipeline().stages().stream()
                .filter(stage -> !stage.link().stage().name().equals("cov"))
                .findFirst()
                .flatMap(FittedStage::aligner)
                .flatMap(first -> saved.get(0).parts().getOrDefault("stages", List.of()).stream()
                        .findFirst());
    }

    @Override
    void resumePerson(List<State> saved) {
        tracker.resume(saved.get(0));
        if (saved.size() > 1 && learner.isEmpty()) {
            throw new InputException(
                    "The saved state holds labelled trials, which would be lost. Open the session to learn.");
        }
        if (saved.size() > 1) {
            learner.orElseThrow().resume(saved.get(1));
            awaitLearning();
        }
    }
}
