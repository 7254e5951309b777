package org.bcialign.core.paradigm;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.bcialign.core.signal.Electrodes;
import org.bcialign.core.signal.MotorCortex;
import org.bcialign.spi.Kind;

/** Imagined movement, which weakens the mu and beta rhythms over the opposite motor cortex. */
record MotorImagery() implements Paradigm {
    /** The upper mu rhythm, the beta rhythm, and all around them for a person whose rhythms lie elsewhere. */
    private static final String BANDS = "10-14+18-25+8-30";

    private static final String WEIGHTS = "2+1+2";

    /** In Hz. A slower signal has no beta band. */
    private static final double LEAST_RATE = 40;

    /** Electrodes around the hand areas help to cancel other sources. Those farther off only cost time. */
    private static final int CHANNELS = 36;

    @Override
    public String title() {
        return "Motor imagery";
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
    public String auto(TrialShape trials) {
        List<String> channels = central(trials.channels());
        boolean ruleApplies = Hands.areBoth(trials.classes()) && MotorCortex.isCovered(channels);
        return recipe(trials, "patterns(" + (ruleApplies ? sites(channels) : ""));
    }

    @Override
    public String untrained(TrialShape trials) {
        Hands.right(trials.classes());
        return recipe(trials, "hands(" + sites(usefulChannels(trials.channels())));
    }

    /** Up to the classifier's last option, which says how many bands there are and what each counts. */
    private static String recipe(TrialShape trials, String classifier) {
        String aligned = "ea-shrink-logcov";
        boolean hasBands = trials.available() == Kind.TRIALS && trials.rate() > LEAST_RATE;
        return trials.picking(central(trials.channels()))
                + (hasBands ? "bank(bands=" + BANDS + ",of=" + aligned + ")" : aligned)
                + "-centre(favour=recent)-" + classifier + "bands=" + (hasBands ? WEIGHTS : "1") + ")";
    }

    private static List<String> central(List<String> channels) {
        return Electrodes.around(channels, CHANNELS, "C3", "C4", "CPz");
    }

    /** A name that is no electrode's might not even be an option's value, so it is left out. */
    private static String sites(List<String> channels) {
        return channels.stream()
                .map(channel -> Electrodes.position(channel).isPresent() ? Electrodes.site(channel) : "x")
                .collect(Collectors.joining("+", "sites=", ","));
    }

    @Override
    public BuiltIn builtIn() {
        return new BuiltIn("hands", List.of(List.of("left", "769"), List.of("right", "770")));
    }

    @Override
    public Defaults builtInCut(double rate) {
        // A faster signal holds nothing more in this band, and would only delay the decision.
        return new Defaults(8, 30, 0.5, 3.5, 160);
    }

    @Override
    public List<String> usefulChannels(List<String> eeg) {
        MotorCortex.requireCovered(eeg);
        return central(eeg);
    }

    @Override
    public String plainPipeline() {
        return "csp-lda";
    }

    @Override
    public Defaults defaults() {
        return new Defaults(8, 30, 0.5, 2.5, Double.POSITIVE_INFINITY);
    }

    @Override
    public Simulation simulation() {
        return new Simulation(4, List.of("2", "1"), 2, MotorImagery::desynchronise, 60, """
                classes: {left: 1, right: 2}
                filter: {type: butterworth, order: 4, band: [8, 30]}
                # In seconds from each event.
                window: [0.5, 2.84]
                # channels: [C3, Cz, C4]
                # resample: 100
                """);
    }

    private static void desynchronise(double[][] sources, String code, int onset, double rate, Random random) {
        double[] opposite = sources[code.equals("1") ? 1 : 0];
        double factor = 0.7 + 0.12 * random.nextGaussian();
        for (int i = onset; i < onset + 3 * rate; i++) {
            opposite[i] *= factor;
        }
    }

    @Override
    public String toString() {
        return "motor-imagery";
    }
}
