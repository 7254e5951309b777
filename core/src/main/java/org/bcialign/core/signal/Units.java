package org.bcialign.core.signal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * Brings the files of one session to microvolts, whatever their headers say.
 *
 * <p>The first file is taken for volts if it is far too small for microvolts. Each later one is compared with the
 * first, so a session stays in one unit even when that is an odd one.
 */
public final class Units {
    /** EEG changes by 0.1 to 100 microvolts per sample, which is 1e-7 to 1e-4 in volts. */
    private static final double LEAST_STEP_IN_MICROVOLTS = 1e-3;

    private static final int PROBES = 4096;

    /** Any short prefix counts, since headers garble the µ in many ways. */
    private static final Pattern VOLTAGE = Pattern.compile("(?is).{0,3}v|.*volts?");

    private static final Pattern UNSTATED = Pattern.compile("(?i)|[-?]|n/?a|none|unknown");

    private double reference = Double.NaN;

    /** For a unit as a header writes it. Anything that is no voltage counts as 1. */
    public static double microvoltsPer(String unit) {
        return switch (unit.strip().toLowerCase(Locale.ROOT)) {
            case "v", "volt", "volts" -> 1e6;
            case "mv", "millivolt", "millivolts" -> 1e3;
            case "nv", "nanovolt", "nanovolts" -> 1e-3;
            default -> 1;
        };
    }

    /**
     * The channels that a header gives another unit than a voltage, such as µS or °C, each with that unit.
     *
     * <p>None unless most channels state a voltage, since some recorders store the EEG itself as counts.
     */
    public static Map<String, String> otherThanVoltage(List<String> channels, List<String> units) {
        Map<String, String> others = new HashMap<>();
        int voltages = 0;
        for (int i = 0; i < units.size(); i++) {
            String unit = units.get(i).strip();
            if (VOLTAGE.matcher(unit).matches()) {
                voltages++;
            } else if (!UNSTATED.matcher(unit).matches()) {
                others.put(channels.get(i), unit);
            }
        }
        return 2 * voltages > channels.size() ? others : Map.of();
    }

    /** The unit that the size of the values suggests, whatever the header says. */
    public static String likely(Recording recording) {
        double step = typicalStep(recording);
        if (!(step > 0)) {
            return "unknown";
        }
        if (step < LEAST_STEP_IN_MICROVOLTS) {
            return "volts";
        }
        return step < 0.05 ? "millivolts" : step < 500 ? "microvolts" : "nanovolts or raw counts";
    }

    public Recording toMicrovolts(Recording recording, Notices notices) {
        double factor = factorFor(recording, notices);
        if (factor == 1 || Double.isNaN(factor)) {
            return recording;
        }
        double scale = recording.layout() == Recording.Layout.COVARIANCES ? factor * factor : factor;
        return recording.withSegments(recording.segments().stream()
                .map(segment -> segment.times(scale))
                .toList());
    }

    /** What brings a signal to microvolts, with a warning if that is not 1. NaN while the signal does not move. */
    public double factorFor(Recording recording, Notices notices) {
        double size = typicalStep(recording);
        if (!(size > 0)) {
            return Double.NaN;
        }
        double factor;
        if (Double.isNaN(reference)) {
            factor = size < LEAST_STEP_IN_MICROVOLTS ? 1e6 : 1;
            reference = size * factor;
        } else {
            double thousands = Math.log10(reference / size) / 3;
            factor = Math.abs(thousands) < 0.8 ? 1 : Math.pow(1000, Math.rint(thousands));
        }
        if (factor != 1) {
            notices.warn("The values are not in microvolts, and were multiplied by " + Text.number(factor) + ".");
        }
        return factor;
    }

    /** The median change between neighbouring samples of the EEG channels, which ignores offsets and artefacts. */
    public static double typicalStep(Recording recording) {
        int[] rows = IntStream.range(0, recording.channels().size())
                .filter(i -> recording.isEeg(recording.channels().get(i)))
                .toArray();
        List<Matrix> segments = recording.segments().stream()
                .filter(segment -> segment.columns() > 1)
                .toList();
        if (rows.length == 0 || segments.isEmpty()) {
            return Double.NaN;
        }
        return Statistics.median(IntStream.range(0, PROBES)
                .mapToDouble(probe -> {
                    Matrix segment = segments.get(probe % segments.size());
                    int row = rows[probe / segments.size() % rows.length];
                    int sample = (int) ((long) probe * (segment.columns() - 1) / PROBES);
                    return recording.layout() == Recording.Layout.COVARIANCES
                            ? Math.sqrt(segment.get(row, row))
                            : Math.abs(segment.get(row, sample + 1) - segment.get(row, sample));
                })
                .filter(step -> step > 0 && Double.isFinite(step))
                .toArray());
    }
}
