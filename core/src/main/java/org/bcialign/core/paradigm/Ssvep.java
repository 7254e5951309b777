package org.bcialign.core.paradigm;

import java.util.List;
import java.util.Random;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.Flicker;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * Steady-state visual evoked potentials: the visual cortex follows the flicker of the light that is looked at.
 *
 * @param frequencies per class, in Hz; 0 for rest
 */
record Ssvep(List<Double> frequencies) implements Paradigm {
    Ssvep {
        frequencies = List.copyOf(frequencies);
    }

    @Override
    public String name() {
        return "ssvep";
    }

    @Override
    public String title() {
        return "SSVEP";
    }

    @Override
    public boolean isEvoked() {
        return false;
    }

    @Override
    public String metric() {
        return "accuracy";
    }

    @Override
    public Paradigm withFrequencies(List<Double> others) {
        return new Ssvep(others);
    }

    @Override
    public void check(List<String> classes, double rate, FilterDesign filter, Notices notices) {
        if (frequencies.size() != classes.size()) {
            throw new InputException("SSVEP needs the frequency of each class. Give them in a study file as"
                    + " frequencies: {slow: 13, fast: 21}, and elsewhere in the order of the classes, as in"
                    + " ssvep(13,21,rest).");
        }
    }

    @Override
    public String auto(TrialShape trials) {
        return untrained(trials);
    }

    @Override
    public String untrained(TrialShape trials) {
        return "cca(hz=" + Flicker.text(frequencies, "+") + ")-strongest";
    }

    @Override
    public BuiltIn builtIn() {
        return new BuiltIn(
                name(),
                frequencies.stream().map(hz -> List.of(Flicker.text(hz))).toList());
    }

    @Override
    public String plainPipeline() {
        return "cca-lda";
    }

    @Override
    public Defaults defaults() {
        return new Defaults(5, 70, 1, 4, Double.POSITIVE_INFINITY);
    }

    @Override
    public Simulation simulation() {
        return new Simulation(5, List.of("1", "2"), 2, Ssvep::flicker, 24, """
                classes: {slow: 1, fast: 2}
                frequencies: {slow: 13, fast: 17}
                filter: {type: butterworth, order: 4, band: [5, 45]}
                # In seconds from each event.
                window: [1, 3]
                """);
    }

    private static void flicker(double[][] sources, String code, int onset, double rate, Random random) {
        double[] visual = sources[Math.min(2, sources.length - 1)];
        double step = 2 * Math.PI * (code.equals("1") ? 13 : 17) / rate;
        for (int i = 0; i < 4 * rate; i++) {
            visual[onset + i] += 0.4 * Math.sin(step * i) + 0.15 * Math.sin(2 * step * i);
        }
    }

    @Override
    public String toString() {
        return name() + (frequencies.isEmpty() ? "" : "(" + Flicker.text(frequencies, ",") + ")");
    }
}
