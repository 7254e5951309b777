package org.bcialign.core.live;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.SpatialMixing;
import org.bcialign.core.model.SpatialPrefix;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.quality.Pace;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Trials;

/**
 * Gives the signal back aligned, sample for sample, for a chain that follows.
 *
 * <p>A sample is whitened by the epochs that ended before it, and passes unwhitened until the first has. Samples that
 * cannot be EEG come out as 0, since a NaN would stay in the chain's own filters for good.
 */
public final class AligningSession extends LiveSession {

    /** The rows that are aligned, and the rows of the output that they fill. The other rows pass through. */
    private record Plan(SpatialPrefix prefix, Montage montage, int[] filled, List<String> outputs, String identity) {}

    private final Plan plan;
    private final double rate;
    private final Tracking tracking;
    private final Notices notices;
    private Optional<Tracker> tracker;
    private Matrix mixing;
    private Matrix output;
    private int written;

    private AligningSession(Plan plan, LiveSettings settings, FilterDesign filter, Schedule schedule, Notices notices) {
        super(
                new Timeline(settings, plan.montage(), settings.rate(), filter, schedule, notices),
                settings.adaptation(),
                pace(schedule, settings.rate()),
                notices);
        this.plan = plan;
        rate = settings.rate();
        this.notices = notices;
        tracking = settings.adaptation().tracking();
        forget();
    }

    /** Windows of a second or less are judged as flashes are, since one blink fills them. */
    private static Pace pace(Schedule schedule, double rate) {
        double seconds = schedule.trial().length(rate) / rate;
        return seconds <= 1 ? Pace.ofFlashes(rate) : Pace.ofWindows(seconds, rate);
    }

    /** With no model. The reference is of the cues' windows, or without cue codes of one window after another. */
    public static AligningSession alone(
            FittedStage alignment, double low, double high, LiveSettings settings, Notices notices) {
        List<String> names = settings.channels();
        int[] eeg = IntStream.range(0, names.size())
                .filter(row -> ChannelNames.isEeg(names.get(row)))
                .toArray();
        if (eeg.length == 0) {
            throw new InputException("None of " + Text.list(names) + " is an EEG channel. Check their names.");
        }
        if (eeg.length < names.size()) {
            notices.warn("Passed through as not EEG: "
                    + Text.list(names.stream()
                            .filter(name -> !ChannelNames.isEeg(name))
                            .toList()) + ".");
        }
        FilterDesign filter = low == 0 && high == 0
                ? FilterDesign.NONE
                : FilterDesign.ofBand(low, high == 0 ? Double.POSITIVE_INFINITY : high);
        Window window = settings.window().orElse(new Window(0, 1));
        Schedule schedule = settings.cueCodes().isEmpty()
                ? Schedule.sliding(window, window.length(settings.rate()) / settings.rate())
                : new Schedule(
                        code -> settings.cueCodes().contains(Event.knownAs(code, settings.cueCodes()))
                                ? OptionalInt.of(Domain.UNLABELLED)
                                : OptionalInt.empty(),
                        window,
                        Optional.empty(),
                        0,
                        settings.cueCodes());
        String identity = alignment
                        .link()
                        .options()
                        .asMap()
                        .getOrDefault("mean", alignment.link().toString()) + " alignment of "
                + Arrays.stream(eeg)
                        .mapToObj(row -> ChannelNames.key(names.get(row)))
                        .collect(Collectors.joining(" "))
                + " in the band " + low + " to " + high;
        SpatialPrefix prefix = new SpatialPrefix(Optional.of(alignment), Optional.empty());
        return new AligningSession(
                new Plan(
                        prefix,
                        new Montage(Arrays.stream(eeg).mapToObj(names::get).toList(), eeg),
                        eeg,
                        names,
                        identity),
                settings,
                filter,
                schedule,
                notices);
    }

    /** With a model's band, alignment and spatial filters, at the signal's own rate. The reference is of its cues. */
    public static AligningSession withModel(TrainedModel model, LiveSettings settings, Notices notices) {
        Preprocessing preprocessing = model.preprocessing();
        Epoching epoching = settings.epochingFor(preprocessing);
        SpatialPrefix prefix = SpatialPrefix.of(model.pipeline());
        List<String> outputs = prefix.filters()
                .map(filters -> IntStream.rangeClosed(1, filters.rows())
                        .mapToObj(k -> "Filter " + k)
                        .toList())
                .orElse(preprocessing.channels());
        Plan plan = new Plan(
                prefix,
                settings.montageOf(preprocessing, notices),
                IntStream.range(0, outputs.size()).toArray(),
                outputs,
                "the front of " + identityOf(model));
        Window window = epoching.window().orElseThrow();
        Schedule schedule = settings.step() > 0
                ? Schedule.sliding(window, Math.max(settings.step(), window.end() - window.start()))
                : settings.scheduleFor(epoching, epoching::labelOf);
        return new AligningSession(plan, settings, atRate(preprocessing, settings.rate()), schedule, notices);
    }

    /** A FIR filter keeps its response only if it keeps its length in seconds. */
    private static FilterDesign atRate(Preprocessing preprocessing, double rate) {
        FilterDesign own = preprocessing.filter();
        return own.type() != FilterDesign.Type.FIR || SignalChain.sameRate(rate, preprocessing.rate())
                ? own
                : new FilterDesign(
                        own.type(),
                        2 * (int) Math.ceil(own.order() * rate / preprocessing.rate() / 2),
                        own.low(),
                        own.high(),
                        false);
    }

    @Override
    public LiveOutput push(long first, Matrix block, List<Event> marks) {
        int rows = plan.outputs().size();
        output = plan.filled().length < rows && block.rows() == rows
                ? block.times(1)
                : Matrix.zeros(rows, block.columns());
        written = Math.min(block.columns(), repeatedSamples(first));
        return new LiveOutput(super.push(first, block, marks).decisions(), List.of(), output);
    }

    @Override
    public void label(int trial, int label) {
        notices.warn("Labels are ignored, as the session only aligns.");
    }

    @Override
    public List<String> outputChannels() {
        return plan.outputs();
    }

    @Override
    void onSignal(Matrix filtered) {
        Matrix mixed = mixing.times(gate.watch().estimated(filtered));
        for (int row = 0; row < mixed.rows(); row++) {
            int offset = plan.filled()[row] * output.columns() + written;
            for (int sample = 0; sample < mixed.columns(); sample++) {
                double value = mixed.get(row, sample);
                output.values()[offset + sample] = Double.isFinite(value) ? value : 0;
            }
        }
        written += mixed.columns();
    }

    /** Each epoch is reported as a decision without a class, so that a host can show its flag. */
    @Override
    void onEpoch(Timeline.Epoch epoch, Cue cue) {
        Optional<ReferenceGate.Passed> passed =
                epoch.signal().map(signal -> gate.pass(signal.samples(), Optional.empty(), cue));
        if (passed.filter(ReferenceGate.Passed::afresh).isPresent()) {
            forget();
        }
        Flag flag = passed.map(ReferenceGate.Passed::flag).orElse(Flag.INCOMPLETE);
        if (flag == Flag.NONE && passed.orElseThrow().usual() && isReference(cue) && gate.admit()) {
            Trials trial = new Trials(List.of(passed.orElseThrow().signal()), rate);
            tracker.orElseThrow().next(trial, referenceLabel(), true);
            remix();
        }
        if (cue.label() != Domain.REST) {
            decisions.add(new LiveOutput.Timed(
                    Prediction.flagged(cue, flag, 0),
                    epoch.end(),
                    plan.prefix().alignment().isPresent() && gate.isWarmingUp()));
        }
    }

    private boolean isReference(Cue cue) {
        return tracker.isPresent() && (referenceLabel() == Domain.REST) == (cue.label() == Domain.REST);
    }

    private int referenceLabel() {
        return plan.prefix()
                        .alignment()
                        .filter(stage -> stage.link().usesRest())
                        .isPresent()
                ? Domain.REST
                : Domain.UNLABELLED;
    }

    private void remix() {
        int channels = plan.montage().rows().length;
        mixing = plan.prefix()
                .after(tracker.filter(unused -> !gate.isEmpty())
                        .map(person -> SpatialMixing.of(probe -> person.next(probe, referenceLabel(), false), channels))
                        .orElseGet(() -> Matrix.identity(channels)));
    }

    @Override
    void onRunEnd() {}

    @Override
    void forget() {
        tracker = plan.prefix().aligner().map(aligner -> aligner.track(tracking));
        remix();
    }

    @Override
    String identity() {
        return plan.identity();
    }

    @Override
    List<State> savePerson() {
        return List.of(tracker.map(Tracker::save).orElse(State.EMPTY));
    }

    @Override
    Optional<State> alignmentIn(List<State> saved) {
        return saved.stream().findFirst();
    }

    @Override
    void resumePerson(List<State> saved) {
        tracker.ifPresent(person -> person.resume(saved.get(0)));
        remix();
    }
}
