package org.bcialign.core.paradigm;

import java.util.List;
import java.util.Random;

/**
 * How a paradigm's subjects are simulated.
 *
 * @param spacing the seconds between events
 * @param codes the event codes, repeated until there are enough and then shuffled
 * @param rhythmicSources how many of the first sources have a strong rhythm near 11 Hz
 * @param demoTrials per subject, in {@code demo}
 * @param studyKeys the part of a study file that says how to cut these recordings
 */
public record Simulation(
        double spacing, List<String> codes, int rhythmicSources, Response response, int demoTrials, String studyKeys) {
    /** What one event does to the cortical sources. */
    @FunctionalInterface
    public interface Response {
        /** Changes {@code sources[source][sample]} from the sample {@code onset} on. */
        void add(double[][] sources, String code, int onset, double rate, Random random);
    }
}
