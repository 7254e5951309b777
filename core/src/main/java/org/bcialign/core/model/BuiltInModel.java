package org.bcialign.core.model;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.stages.auto.UntrainedStage;
import org.bcialign.core.util.Text;
import org.bcialign.core.util.Version;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;

/**
 * A model that needs no file, such as {@code builtin:hands}: the pipeline {@code untrained} with a filter and a window of
 * its own. It holds nothing from any recording.
 */
public record BuiltInModel(Paradigm paradigm) {
    private static final String PREFIX = "builtin:";

    /** Saved state belongs to this date. Move it only when a recipe changes so that older state no longer fits. */
    private static final String REVISED = "2026-12-24T00:00:00Z";

    /** Of the rate. A filter's edge that is any higher has nothing left to remove. */
    private static final double HIGHEST_EDGE = 0.45;

    private static final List<String> USUAL_CHANNELS = List.of("C3", "Cz", "C4", "Pz", "O1", "Oz", "O2");
    private static final double USUAL_RATE = 256;

    /** Whether a text that may also be a path is meant as the name of a built-in model, known or not. */
    public static boolean isName(String text) {
        return text.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
    }

    public static BuiltInModel parse(String text) {
        if (!isName(text)) {
            throw new InputException("'" + text + "' is no built-in model. Their names start with " + PREFIX);
        }
        try {
            BuiltInModel model = new BuiltInModel(Paradigms.ofBuiltIn(text.substring(PREFIX.length())));
            Paradigm.BuiltIn builtIn = model.paradigm.builtIn();
            if (builtIn.classes().size() < 2) {
                throw new InputException("It needs two or more frequencies in Hz, as in builtin:ssvep(13,17,21).");
            }
            List<String> classes =
                    builtIn.classes().stream().map(names -> names.get(0)).toList();
            model.paradigm.check(classes, Double.POSITIVE_INFINITY, FilterDesign.NONE, Notices.IGNORE);
            return model;
        } catch (InputException e) {
            throw e.in(text);
        }
    }

    /** Its name, spelt in one way. */
    public String name() {
        return PREFIX
                + paradigm.builtIn().name()
                + paradigm.toString().substring(paradigm.name().length());
    }

    /** For telling its classes, codes, filter and window before any signal is met. The channels and rate are examples. */
    public TrainedModel example() {
        return fit(USUAL_CHANNELS, USUAL_RATE, Notices.IGNORE);
    }

    /**
     * The model for a signal. The same channels in any order, at the same rate, give a model that takes the same saved
     * state.
     *
     * @param channels all that the signal has, numbered from 1 if they have no names; those that are no EEG are left out
     */
    public TrainedModel fit(List<String> channels, double rate, Notices notices) {
        try {
            Preprocessing preprocessing = preprocessing(chosen(channels), rate);
            preprocessing.reportRisks(notices);
            List<String> classes = preprocessing.classes();
            Pipeline stages =
                    AutoStage.resolve(Pipeline.parse(UntrainedStage.NAME), paradigm, preprocessing.shape(Kind.TRIALS));
            return new TrainedModel(
                    preprocessing,
                    new Pipeline(title(preprocessing), stages.links())
                            .fit(new Training(List.of(), Optional.empty(), classes, 0, notices), Adapt.OFFLINE)
                            .fitted(),
                    new Provenance(name(), List.of(), 0, Version.current(), REVISED),
                    "");
        } catch (InputException e) {
            throw e.in(name());
        }
    }

    private List<String> chosen(List<String> channels) {
        if (ChannelNames.isUnnamed(channels)) {
            return paradigm.usefulChannels(channels);
        }
        List<String> eeg = ChannelNames.distinct(channels).stream()
                .filter(ChannelNames::isEeg)
                .toList();
        if (eeg.isEmpty()) {
            throw new InputException("None of the channels " + Text.list(channels) + " is EEG, to judge by its name.");
        }
        return paradigm.usefulChannels(eeg).stream()
                .sorted(Comparator.comparing(ChannelNames::key))
                .toList();
    }

    private Preprocessing preprocessing(List<String> channels, double rate) {
        Paradigm.BuiltIn builtIn = paradigm.builtIn();
        Paradigm.Defaults cut = paradigm.builtInCut(rate);
        if (!(Double.isFinite(rate) && rate * HIGHEST_EDGE > 2 * cut.low())) {
            throw new InputException("It needs a signal of more than " + Text.rounded(2 * cut.low() / HIGHEST_EDGE, 0)
                    + " samples per second, but the rate is " + (Double.isNaN(rate) ? "unknown" : Text.number(rate))
                    + ".");
        }
        Map<String, List<String>> codes = new LinkedHashMap<>();
        builtIn.classes().forEach(names -> codes.put(names.get(0), names));
        double high = cut.high() < HIGHEST_EDGE * rate ? cut.high() : Double.POSITIVE_INFINITY;
        return new Preprocessing(
                paradigm,
                channels,
                rate,
                cut.low() == 0 && Double.isInfinite(high) ? FilterDesign.NONE : FilterDesign.ofBand(cut.low(), high),
                new Epoching(
                        ClassCodes.of(codes),
                        Optional.of(new Window(cut.start(), cut.end())),
                        Math.max(1, (int) (rate / cut.leastRate())),
                        Optional.empty(),
                        Set.of()));
    }

    /** Saved state is matched by this text, so the text names all that the state's shape depends on. */
    private String title(Preprocessing preprocessing) {
        return name() + " on "
                + preprocessing.channels().stream().map(ChannelNames::key).collect(Collectors.joining(" ")) + " at "
                + Text.rounded(preprocessing.rate(), 0) + " Hz";
    }
}
