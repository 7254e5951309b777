package org.bcialign.core.paradigm;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.bcialign.core.signal.Band;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.MotorCortex;
import org.bcialign.spi.Kind;

/** Imagined movement, which weakens the mu and beta rhythms over the opposite motor cortex. */
record MotorImagery() implements Paradigm {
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
        if (trials.available() == Kind.COVARIANCES) {
            return "ra-ensemble(of=logcov-tlr+cspfilter-ra-logcov-tlr)";
        }
        String bands = Band.parseAll(Band.SENSORIMOTOR).stream()
                .filter(band -> band.existsAt(trials.rate()))
                .map(Band::toString)
                .collect(Collectors.joining("+"));
        return "ra-ensemble(of=logcov-tlr+cspfilter-bank(bands=" + bands + ")-tlr)";
    }

    @Override
    public String untrained(TrialShape trials) {
        List<String> sites = usefulChannels(trials.channels());
        return "pick(channels="
                + sites.stream()
                        .map(site -> Integer.toString(trials.channels().indexOf(site) + 1))
                        .collect(Collectors.joining("+"))
                + (trials.available() == Kind.COVARIANCES ? ")-ra-logcov" : ")-bank(bands=8-13+13-26)")
                + "-hands(sites=" + sites.stream().map(ChannelNames::key).collect(Collectors.joining("+")) + ")";
    }

    @Override
    public BuiltIn builtIn() {
        return new BuiltIn("hands", List.of(List.of("left", "769"), List.of("right", "770")));
    }

    @Override
    public Defaults builtInCut(double rate) {
        return new Defaults(8, 30, 0.5, 3.5, Double.POSITIVE_INFINITY);
    }

    @Override
    public List<String> usefulChannels(List<String> eeg) {
        return MotorCortex.electrodes(eeg);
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
