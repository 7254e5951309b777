package org.bcialign.core.paradigm;

import java.util.List;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * What the subject does, and everything that follows from it. {@link Paradigms#named} reads its {@code toString}, which
 * is its name with any frequencies, as in {@code ssvep(13,17,21)}.
 */
public interface Paradigm {
    /** Its name in study files. */
    default String name() {
        return toString();
    }

    /** Its name in a sentence. */
    String title();

    /** Whether the classes are a target among non-targets, told apart by a response that is locked to the event. */
    boolean isEvoked();

    /** The name of the metric that suits it. */
    String metric();

    /** The stages that {@code auto} stands for. */
    String auto(TrialShape trials);

    /** The stages that {@code untrained} stands for. They are fitted on no trials at all. */
    String untrained(TrialShape trials);

    /** The name and classes of the model that needs no file. */
    BuiltIn builtIn();

    /** How that model cuts a signal of this rate. A band from 0 to infinity is no filter. */
    default Defaults builtInCut(double rate) {
        return defaults();
    }

    /** The channels that the built-in model takes of a recording's EEG. It refuses a montage that cannot serve. */
    default List<String> usefulChannels(List<String> eeg) {
        return eeg;
    }

    /** Per class, the rate in Hz at which its stimulus flickers, or 0 for rest. Empty where nothing flickers. */
    default List<Double> frequencies() {
        return List.of();
    }

    /** The same paradigm with these {@link #frequencies}. */
    default Paradigm withFrequencies(List<Double> frequencies) {
        if (!frequencies.isEmpty()) {
            throw new InputException("Only the paradigm ssvep has frequencies. Leave them out, or choose that one.");
        }
        return this;
    }

    /** Refuses classes, a rate within trials or a filter with which it cannot be decoded, and warns of what is risky. */
    default void check(List<String> classes, double rate, FilterDesign filter, Notices notices) {}

    /** The field's usual pipeline, without an alignment. */
    String plainPipeline();

    /** The same with an alignment. */
    default String alignedPipeline() {
        return "ea-" + plainPipeline();
    }

    /** What {@code init} proposes. */
    Defaults defaults();

    Simulation simulation();

    /**
     * The usual preprocessing.
     *
     * @param low the pass band's lower edge in Hz, as high is its upper one
     * @param start of the window, in seconds from the event, as is end
     * @param leastRate trials are decimated, but not below this rate; infinite to keep every sample
     */
    record Defaults(double low, double high, double start, double end, double leastRate) {}

    /**
     * What the built-in model brings with it.
     *
     * @param name what follows {@code builtin:}, without any frequencies
     * @param classes per class, its name and then any other event codes that stand for it
     */
    record BuiltIn(String name, List<List<String>> classes) {}
}
