package org.bcialign.core.paradigm;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Electrodes;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.Flicker;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;

/**
 * Steady-state visual evoked potentials: the visual cortex follows the flicker of the light that is looked at.
 *
 * @param frequencies per class, in Hz; 0 for rest
 */
record Ssvep(List<Double> frequencies) implements Paradigm {
    /** CCA finds a correlation by chance in many channels, so a dense cap gives only those at the back. */
    private static final int CHANNELS = 12;

    /** In radians from POz. It takes in Pz, P3, PO7 and O1, but not CPz or P7. */
    private static final double VISUAL = 0.75;

    /** Frequencies that are closer than this, in Hz, are alike within a trial of a few seconds. */
    private static final double ALIKE = 0.1;

    Ssvep {
        frequencies = List.copyOf(frequencies);
        if (frequencies.stream().anyMatch(hertz -> !(hertz >= 0 && Double.isFinite(hertz)))) {
            throw new InputException("A frequency must be above 0 Hz, but they are " + Text.list(frequencies) + ".");
        }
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
        if (frequencies.size() != classes.size() || Flicker.lights(frequencies).isEmpty()) {
            throw new InputException("SSVEP needs the frequency of each of the classes " + Text.list(classes)
                    + ". Give them in a study file as frequencies: {slow: 13, fast: 21}, and elsewhere in the order of"
                    + " the classes, as in ssvep(13,21,rest).");
        }
        for (int k = 0; k < classes.size(); k++) {
            int first = frequencies.indexOf(frequencies.get(k));
            if (first != k) {
                throw new InputException("The classes " + classes.get(first) + " and " + classes.get(k)
                        + (frequencies.get(k) == 0
                                ? " have no frequency, but only one class can be rest."
                                : " have the same frequency, so they cannot be told apart.")
                        + " Give each its own, or join their codes in one class.");
            }
        }
        Flicker.lights(frequencies).forEach(hertz -> check(hertz, rate, filter, notices));
    }

    private void check(double hertz, double rate, FilterDesign filter, Notices notices) {
        Flicker.requireSampled(hertz, rate);
        String light = "The light at " + Text.number(hertz) + " Hz";
        if (hertz < filter.low() || hertz > filter.high()) {
            throw new InputException(light + " lies outside the filter (" + filter
                    + "). Widen its band, to twice the fastest light if the rate allows.");
        }
        if (Flicker.isMains(hertz, 5 * ALIKE)
                || (Flicker.isMains(2 * hertz, 5 * ALIKE) && 2 * hertz < Math.min(filter.high(), rate / 2))) {
            notices.warn(light + ", or its second harmonic, falls on the mains frequency where that is "
                    + Math.round(Flicker.isMains(hertz, 5 * ALIKE) ? hertz : 2 * hertz)
                    + " Hz. Hum then looks like a response. Choose another frequency.");
        }
        for (double slower : Flicker.lights(frequencies)) {
            long multiple = Math.round(hertz / slower);
            if (multiple > 1 && Math.abs(hertz - multiple * slower) < ALIKE) {
                notices.warn(light + " is a multiple of the one at " + Text.number(slower)
                        + " Hz, whose harmonics it shares, so the two will be confused. Choose another frequency.");
            }
        }
    }

    @Override
    public String auto(TrialShape trials) {
        return trials.available() == Kind.COVARIANCES
                ? "ra-logcov-patterns"
                : scores(trials) + "-strongest(learn=true)";
    }

    @Override
    public String untrained(TrialShape trials) {
        return scores(trials) + "-strongest";
    }

    private static String scores(TrialShape trials) {
        return trials.picking(posterior(trials.channels())) + "fbcca(flanks=true)-background";
    }

    private static List<String> posterior(List<String> channels) {
        return Electrodes.around(channels, CHANNELS, "POz", "Oz");
    }

    /** Channels whose places are not known may lie anywhere, so they are given the benefit of the doubt. */
    @Override
    public List<String> usefulChannels(List<String> eeg) {
        if (eeg.stream()
                .mapToDouble(channel -> Electrodes.angle(channel, "POz"))
                .allMatch(angle -> angle > VISUAL && Double.isFinite(angle))) {
            throw new InputException(
                    "SSVEP needs an electrode over the visual cortex: Oz, O1, O2 or POz, or else one of"
                            + " PO3, PO4, PO7, PO8, Pz, P3 and P4. The channels are " + Text.list(eeg) + ".");
        }
        return posterior(eeg);
    }

    @Override
    public BuiltIn builtIn() {
        return new BuiltIn(
                name(),
                frequencies.stream().map(hz -> List.of(Flicker.text(hz))).toList());
    }

    @Override
    public String plainPipeline() {
        return "fbcov-mdm";
    }

    @Override
    public String alignedPipeline() {
        return "fbcov-ra-mdm";
    }

    /** From well under the slowest light to above the fastest one's second harmonic. */
    @Override
    public Defaults defaults() {
        DoubleSummaryStatistics lights =
                Flicker.lights(frequencies).stream().mapToDouble(hertz -> hertz).summaryStatistics();
        return new Defaults(
                Math.min(5, lights.getMin() / 2), Math.max(70, 2.2 * lights.getMax()), 1, 4, Double.POSITIVE_INFINITY);
    }

    /** Class k has the event code k, counted from 1. */
    @Override
    public Simulation simulation() {
        List<String> codes = IntStream.rangeClosed(1, frequencies.size())
                .mapToObj(Integer::toString)
                .toList();
        String keys = """
                classes: {%s}
                # In Hz. A class without one is rest.
                frequencies: {%s}
                filter: {type: butterworth, order: 4, band: [5, 45]}
                # In seconds from each event.
                window: [1, 4]
                """.formatted(
                        frequencies.stream()
                                .map(hertz -> className(hertz) + ": " + (frequencies.indexOf(hertz) + 1))
                                .collect(Collectors.joining(", ")),
                        Flicker.lights(frequencies).stream()
                                .map(hertz -> className(hertz) + ": " + Text.number(hertz))
                                .collect(Collectors.joining(", ")));
        return new Simulation(5, codes, 2, this::flicker, 24, keys);
    }

    private static String className(double hertz) {
        return hertz == 0 ? Flicker.REST : Text.number(hertz) + "Hz";
    }

    private void flicker(double[][] sources, String code, int onset, double rate, Random random) {
        double[] visual = sources[Math.min(2, sources.length - 1)];
        double step = 2 * Math.PI * frequencies.get(Integer.parseInt(code) - 1) / rate;
        double size = 0.4 + 0.08 * random.nextGaussian();
        for (int i = 0; i < 4.5 * rate; i++) {
            visual[onset + i] += size * (Math.sin(step * i) + 0.4 * Math.sin(2 * step * i));
        }
    }

    @Override
    public String toString() {
        return name() + (frequencies.isEmpty() ? "" : "(" + Flicker.text(frequencies, ",") + ")");
    }
}
