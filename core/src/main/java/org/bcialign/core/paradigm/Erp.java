package org.bcialign.core.paradigm;

import java.util.List;
import java.util.Random;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;

/** Event-related potentials, such as the P300 that a rare target evokes. */
record Erp() implements Paradigm {
    @Override
    public String title() {
        return "P300";
    }

    @Override
    public boolean isEvoked() {
        return true;
    }

    /** Targets are rare, so accuracy says little. */
    @Override
    public String metric() {
        return "auc";
    }

    @Override
    public String auto(TrialShape trials) {
        // Beyond two classes the most probable one is chosen, so only equal priors are fair to a rare one.
        String priors = trials.classes().size() == 2 ? ",priors=sources" : "";
        return trials.available() == Kind.COVARIANCES
                ? "ra-ensemble(of=logcov-tlr+cspfilter-ra-logcov-tlr" + priors + ")"
                : "ea-ensemble(of=xdawn(filters=6)-stlda+xdawncov-ra-logcov-tlr" + priors + ")";
    }

    @Override
    public String untrained(TrialShape trials) {
        throw new InputException("P300 has no untrained pipeline.");
    }

    @Override
    public BuiltIn builtIn() {
        return new BuiltIn("speller", List.of(List.of("nontarget", "33286"), List.of("target", "33285")));
    }

    @Override
    public String plainPipeline() {
        return "xdawn-slda";
    }

    @Override
    public Defaults defaults() {
        return new Defaults(1, 20, 0, 0.8, 50);
    }

    @Override
    public Simulation simulation() {
        return new Simulation(0.25, List.of("2", "1", "1", "1", "1", "1"), 0, Erp::addP300, 480, """
                classes: {nontarget: 1, target: 2}
                filter: {type: butterworth, order: 4, band: [1, 12]}
                # In seconds from each event.
                window: [0, 0.8]
                decimate: 4
                """);
    }

    private static void addP300(double[][] sources, String code, int onset, double rate, Random random) {
        double[] parietal = sources[Math.min(2, sources.length - 1)];
        for (int i = 0; code.equals("2") && i < 0.6 * rate; i++) {
            double time = (i / rate - 0.3) / 0.06;
            parietal[onset + i] += 1.3 * Math.exp(-time * time / 2);
        }
    }

    @Override
    public String toString() {
        return "erp";
    }
}
