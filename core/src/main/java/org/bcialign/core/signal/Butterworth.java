package org.bcialign.core.signal;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/** A Butterworth filter as second-order sections, in transposed direct form II. */
final class Butterworth implements ChannelFilter {
    /** (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2). */
    record Section(double b0, double b1, double b2, double a1, double a2) {
        /** Scaled to unit gain at an angular frequency. */
        Section normalisedAt(double omega) {
            Complex delay = new Complex(Math.cos(omega), -Math.sin(omega));
            double gain = delay.multiply(b2).add(b1).multiply(delay).add(b0).norm()
                    / delay.multiply(a2).add(a1).multiply(delay).add(1).norm();
            return new Section(b0 / gain, b1 / gain, b2 / gain, a1, a2);
        }
    }

    private final Section[] sections;
    private final double[] state;

    Butterworth(List<Section> sections) {
        this.sections = sections.toArray(Section[]::new);
        this.state = new double[2 * sections.size()];
    }

    /** By the bilinear transform. The edges are in cycles per sample; 0 or infinity leaves that side open. */
    static List<Section> sections(int order, double low, double high) {
        double lower = Math.tan(Math.PI * low);
        double upper = Math.tan(Math.PI * high);
        List<Section> sections = new ArrayList<>();
        for (int k = 0; 2 * k < order; k++) {
            boolean real = 2 * k + 1 == order;
            double angle = Math.PI * (2 * k + 1) / (2 * order);
            Complex prototype = real ? new Complex(-1) : new Complex(-Math.sin(angle), Math.cos(angle));
            if (low == 0) {
                sections.add(oneSided(prototype.multiply(upper), real, 1).normalisedAt(0));
            } else if (Double.isInfinite(high)) {
                sections.add(oneSided(prototype.reciprocal().multiply(lower), real, -1)
                        .normalisedAt(Math.PI));
            } else {
                Complex half = prototype.multiply((upper - lower) / 2);
                Complex root = half.multiply(half).subtract(lower * upper).sqrt();
                Complex first = half.add(root);
                Complex second = half.subtract(root);
                double centre = 2 * Math.atan(Math.sqrt(lower * upper));
                sections.add(
                        pair(0, -1, first, real ? second : first.conjugate()).normalisedAt(centre));
                if (!real) {
                    sections.add(pair(0, -1, second, second.conjugate()).normalisedAt(centre));
                }
            }
        }
        return sections;
    }

    private static Section oneSided(Complex pole, boolean real, int sign) {
        return real ? new Section(1, sign, 0, -bilinear(pole).getReal(), 0) : pair(2 * sign, 1, pole, pole.conjugate());
    }

    private static Section pair(double b1, double b2, Complex first, Complex second) {
        Complex p = bilinear(first);
        Complex q = bilinear(second);
        return new Section(1, b1, b2, -p.add(q).getReal(), p.multiply(q).getReal());
    }

    private static Complex bilinear(Complex analogue) {
        return analogue.add(1).divide(analogue.negate().add(1));
    }

    @Override
    public void filter(double[] samples, int from, int to, boolean restart) {
        if (restart) {
            settleAt(samples[from]);
        }
        int k = 0;
        for (; k + 1 < sections.length; k += 2) {
            filterByPair(k, samples, from, to);
        }
        for (int i = from; k < sections.length && i < to; i++) {
            samples[i] = next(k, samples[i]);
        }
    }

    private double next(int k, double x) {
        Section s = sections[k];
        double y = s.b0 * x + state[2 * k];
        state[2 * k] = s.b1 * x - s.a1 * y + state[2 * k + 1];
        state[2 * k + 1] = s.b2 * x - s.a2 * y;
        return y;
    }

    /** {@link #next} for two sections, with their state in registers, so that the processor overlaps the recurrences. */
    private void filterByPair(int k, double[] samples, int from, int to) {
        Section s = sections[k];
        Section t = sections[k + 1];
        double s0 = state[2 * k];
        double s1 = state[2 * k + 1];
        double t0 = state[2 * k + 2];
        double t1 = state[2 * k + 3];
        for (int i = from; i < to; i++) {
            double x = samples[i];
            double y = s.b0 * x + s0;
            s0 = s.b1 * x - s.a1 * y + s1;
            s1 = s.b2 * x - s.a2 * y;
            double z = t.b0 * y + t0;
            t0 = t.b1 * y - t.a1 * z + t1;
            t1 = t.b2 * y - t.a2 * z;
            samples[i] = z;
        }
        state[2 * k] = s0;
        state[2 * k + 1] = s1;
        state[2 * k + 2] = t0;
        state[2 * k + 3] = t1;
    }

    /** As if the input had always been at this level. */
    private void settleAt(double input) {
        double level = input;
        for (int k = 0; k < sections.length; k++) {
            Section s = sections[k];
            double steady = level * (s.b0 + s.b1 + s.b2) / (1 + s.a1 + s.a2);
            state[2 * k] = steady - s.b0 * level;
            state[2 * k + 1] = s.b2 * level - s.a2 * steady;
            level = steady;
        }
    }
}
