package org.bcialign.core.paradigm;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Electrodes;
import org.bcialign.core.signal.ErpSites;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;

/** Event-related potentials, such as the P300 that a rare target evokes. */
record Erp() implements Paradigm {
    /** In samples per second. */
    private static final double FILTERED_BELOW = 32;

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
        boolean binary = trials.classes().size() == 2;
        if (trials.available() == Kind.COVARIANCES) {
            return "ra-ensemble(of=logcov-tlr+cspfilter-ra-logcov-tlr)";
        }
        return binary ? evoked(trials, true) : "ea-ensemble(of=xdawn(filters=6)-stlda+xdawncov-ra-logcov-tlr)";
    }

    @Override
    public String untrained(TrialShape trials) {
        if (trials.available() == Kind.COVARIANCES || trials.classes().size() != 2) {
            throw new InputException("For ERPs, untrained needs the signal itself and two classes, a target and a"
                    + " non-target. Otherwise use auto, with other people's recordings.");
        }
        return evoked(trials, false);
    }

    private static String evoked(TrialShape trials, boolean sources) {
        List<String> options = new ArrayList<>();
        if (!sources) {
            options.add("sources=false");
        }
        if (trials.start() != 0) {
            options.add("start=" + Text.number(trials.start()));
        }
        if (ErpSites.arePlaces(trials.channels())) {
            options.add(trials.channels().stream()
                    .map(name -> Electrodes.position(name).isPresent() ? ChannelNames.key(name) : "x")
                    .collect(Collectors.joining("+", "sites=", "")));
        }
        return "damp-evoked" + (options.isEmpty() ? "" : "(" + String.join(",", options) + ")");
    }

    /** A signal of so low a rate has been filtered for a speller already, and may hold short epochs end to end. */
    @Override
    public Defaults builtInCut(double rate) {
        return rate < FILTERED_BELOW
                ? new Defaults(0, Double.POSITIVE_INFINITY, 0, 0.65, Double.POSITIVE_INFINITY)
                : new Defaults(0.5, 16, 0, 0.8, 50);
    }

    @Override
    public List<String> usefulChannels(List<String> eeg) {
        return ErpSites.choose(eeg);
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
