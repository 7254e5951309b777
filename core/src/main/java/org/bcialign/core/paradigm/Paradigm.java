package org.bcialign.core.paradigm;

/** What the subject does, and everything that follows from it. Its {@code toString} is its name in study files. */
public interface Paradigm {
    /** Its name in a sentence. */
    String title();

    /** Whether the classes are a target among non-targets, told apart by a response that is locked to the event. */
    boolean isEvoked();

    /** The name of the metric that suits it. */
    String metric();

    /** The stages that {@code auto} stands for. */
    String auto(TrialShape trials);

    /** The field's usual pipeline, without an alignment. */
    String plainPipeline();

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
}
