package org.bcialign.core.signal;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/**
 * A band-pass filter, before it is computed for a rate.
 *
 * @param low the lower edge in Hz; 0 for a low-pass
 * @param high the upper edge in Hz; infinite for a high-pass
 * @param zeroPhase runs forward and backward, so it serves files only
 */
public record FilterDesign(Type type, int order, double low, double high, boolean zeroPhase) {
    private static final int USUAL_ORDER = 4;
    public static final FilterDesign NONE = new FilterDesign(Type.NONE, 0, 0, Double.POSITIVE_INFINITY, false);

    /** The kinds of filter. */
    public enum Type {
        NONE,
        FIR,
        BUTTERWORTH
    }

    public FilterDesign {
        if (type != Type.NONE) {
            int most = type == Type.FIR ? 20_000 : 20;
            if (order < 1 || order > most) {
                throw new InputException("The filter's order must be from 1 to " + most + ", but is " + order + ".");
            }
            if (!(low >= 0 && high > low) || (low == 0 && Double.isInfinite(high))) {
                throw new InputException(
                        "The filter's band must be [low, high] in Hz with low below high, as in [8, 30].");
            }
            if (type == Type.FIR && Double.isInfinite(high) && order % 2 == 1) {
                throw new InputException("A high-pass FIR filter needs an even order. Use " + (order + 1) + ".");
            }
        }
    }

    /** Makes a fresh filter per channel. */
    public Supplier<ChannelFilter> at(double rate) {
        double edge = Double.isInfinite(high) ? low : high;
        if (type != Type.NONE && edge >= rate / 2) {
            throw new InputException("The filter's band reaches " + Text.number(edge) + " Hz, but a signal at "
                    + Text.number(rate) + " Hz holds nothing from " + Text.number(rate / 2)
                    + " Hz up. Lower the band, or check the rate.");
        }
        return switch (type) {
            case NONE -> () -> (samples, from, to, restart) -> {};
            case FIR -> {
                double[] taps = Fir.taps(order, low / rate, Math.min(high / rate, 0.5));
                yield () -> new Fir(taps);
            }
            case BUTTERWORTH -> {
                List<Butterworth.Section> sections = Butterworth.sections(order, low / rate, high / rate);
                yield () -> new Butterworth(sections);
            }
        };
    }

    @Override
    public String toString() {
        return type == Type.NONE
                ? "none"
                : type.name().toLowerCase(Locale.ROOT) + ", order " + order + ", " + Text.number(low) + " to "
                        + Text.number(high) + " Hz" + (zeroPhase ? ", zero phase" : "");
    }

    /** The causal Butterworth filter that a bare band stands for. */
    public static FilterDesign ofBand(double low, double high) {
        return new FilterDesign(Type.BUTTERWORTH, USUAL_ORDER, low, high, false);
    }
}
