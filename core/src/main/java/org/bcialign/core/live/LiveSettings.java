package org.bcialign.core.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.quality.Pace;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * What every kind of live session is told.
 *
 * @param channels the name of each row of a chunk
 * @param lateness the seconds by which a mark may follow the end of its window
 * @param window in place of the model's
 * @param step the seconds between sliding windows; 0 for one epoch per cue
 * @param cueCodes marks that start a trial of unknown class
 * @param classCodes one per class, in place of the model's codes; empty to keep those
 * @param restCode in place of the model's; empty to keep that
 */
public record LiveSettings(
        List<String> channels,
        double rate,
        double lateness,
        Optional<Window> window,
        double step,
        List<String> cueCodes,
        List<String> classCodes,
        String restCode,
        Adaptation adaptation) {
    /** Fewer than a file may have, as a decision's time grows with the cube and a server holds many sessions. */
    public static final int MOST_CHANNELS = 1024;

    public static final double DEFAULT_LATENESS = 10;
    private static final double SHORTEST_STEP = 0.01;
    private static final double HIGHEST_RATE = 100_000;

    public LiveSettings {
        channels = List.copyOf(channels);
        cueCodes = cueCodes.stream().map(Event::normalise).toList();
        classCodes = List.copyOf(classCodes);
        if (channels.isEmpty() || channels.size() > MOST_CHANNELS) {
            throw new InputException("A session takes 1 to " + MOST_CHANNELS + " channels, but got " + channels.size()
                    + (channels.isEmpty()
                            ? ". Name each row of a chunk, by its number from 1 if it has no name."
                            : ". Send only those that the model uses."));
        }
        if (!(rate >= 1 && rate <= HIGHEST_RATE)) {
            throw new InputException("The rate must be from 1 to " + Text.number(HIGHEST_RATE)
                    + " samples per second, but is " + Text.number(rate) + ".");
        }
        if (!(lateness >= 0)) {
            throw new InputException("The lateness must be 0 seconds or more, but is " + Text.number(lateness) + ".");
        }
        if (!(step == 0 || (step >= SHORTEST_STEP && step <= 3600))) {
            throw new InputException(
                    "The step must be from " + SHORTEST_STEP + " to 3600 seconds, but is " + Text.number(step) + ".");
        }
    }

    /** One epoch per cue, with the model's codes and window. */
    public static LiveSettings perCue(List<String> channels, double rate) {
        return new LiveSettings(
                channels, rate, DEFAULT_LATENESS, Optional.empty(), 0, List.of(), List.of(), "", Adaptation.DEFAULT);
    }

    /** The model's epoching, with the codes and the window of these settings. */
    public Epoching epochingFor(Preprocessing preprocessing) {
        if (!(preprocessing.rate() > 0)) {
            throw new InputException("The model was trained on covariance matrices, so it knows no filter or window."
                    + " Train it on signal to use it live.");
        }
        if (preprocessing.filter().zeroPhase()) {
            throw new InputException("The model's filter is zero-phase, which needs the future. Train it with a causal"
                    + " filter to use it live.");
        }
        Epoching own = preprocessing.epoching();
        Window trial = window.or(own::window)
                .orElseThrow(
                        () -> new InputException(
                                "The model was trained on whole cut trials, so it has no window. Give the session one, in seconds from the cue."));
        Optional<Epoching.Rest> rest =
                own.rest().map(r -> restCode.isEmpty() ? r : new Epoching.Rest(Event.normalise(restCode), r.window()));
        Epoching live = classCodes.isEmpty()
                ? new Epoching(own.classes(), Optional.of(trial), own.decimate(), rest, own.unlabelled())
                : new Epoching(classesFor(preprocessing.classes()), Optional.of(trial), own.decimate(), rest, Set.of());
        return live.withUnlabelled(cueCodes);
    }

    Pace paceFor(Preprocessing preprocessing) {
        Window trial = epochingFor(preprocessing).window().orElseThrow();
        return Pace.of(
                preprocessing,
                preprocessing.epoching().kept(trial.length(preprocessing.rate())) / preprocessing.trialRate());
    }

    Schedule scheduleFor(Epoching epoching, Function<String, OptionalInt> labelOf) {
        Window trial = epoching.window().orElseThrow();
        return step > 0
                ? Schedule.sliding(trial, step)
                : new Schedule(labelOf, trial, epoching.rest().map(Epoching.Rest::window), 0, epoching.trialCodes());
    }

    /** The row of each of a model's channels, all of which must be there. */
    public int[] rowsOf(Preprocessing preprocessing) {
        return fitting(() -> ChannelNames.match(preprocessing.channels(), channels));
    }

    /** The same for decoding, which can do without a few. */
    Montage montageOf(Preprocessing preprocessing, Notices notices) {
        List<String> names = preprocessing.channels();
        Notices ofSignal = message -> notices.warn(message.replaceFirst("^It ", "The signal "));
        return new Montage(names, fitting(() -> ChannelNames.matchMost(names, channels, ofSignal)));
    }

    private static int[] fitting(Supplier<int[]> match) {
        try {
            return match.get();
        } catch (InputException e) {
            throw e.in("The signal does not fit the model");
        }
    }

    /** The classes under this session's codes. */
    public ClassCodes classesFor(List<String> names) {
        if (classCodes.size() != names.size()) {
            throw new InputException("The classes are " + Text.list(names) + ", but there "
                    + (classCodes.size() == 1 ? "is " : "are ") + Text.count(classCodes.size(), "class code")
                    + ". Give one for each class, in that order.");
        }
        Map<String, List<String>> codes = new LinkedHashMap<>();
        for (int k = 0; k < names.size(); k++) {
            codes.put(names.get(k), List.of(classCodes.get(k)));
        }
        return ClassCodes.of(codes);
    }
}
