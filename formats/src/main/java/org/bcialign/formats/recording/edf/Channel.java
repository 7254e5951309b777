package org.bcialign.formats.recording.edf;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.bcialign.core.signal.Units;
import org.bcialign.formats.io.SampleType;

/**
 * One signal of an EDF, BDF or GDF file. Microvolts = digital value x gain + offset.
 *
 * @param unit as the header states it
 * @param samples per record
 */
record Channel(String label, String unit, SampleType type, int samples, double gain, double offset) {
    /** BioSemi keeps the amplifier's own state in the bits above these. */
    private static final int TRIGGER_BITS = 0xFFFF;

    /** The least and the greatest value of a scale. */
    record Range(double min, double max) {}

    static Channel unscaled(String label, SampleType type, int samples) {
        return new Channel(label, "", type, samples, 1, 0);
    }

    Channel scaled(Range physical, Range digital, String physicalUnit) {
        double microvoltsPerUnit = Units.microvoltsPer(physicalUnit);
        double step = digital.max == digital.min ? 1 : (physical.max - physical.min) / (digital.max - digital.min);
        return new Channel(
                label,
                physicalUnit,
                type,
                samples,
                step * microvoltsPerUnit,
                (physical.min - step * digital.min) * microvoltsPerUnit);
    }

    boolean isAnnotations() {
        return label.endsWith("DF Annotations");
    }

    /** Whether it holds codes for certain. */
    boolean isTrigger() {
        return label.equalsIgnoreCase("Status") || label.equalsIgnoreCase("Trigger");
    }

    /** Turns digital values into codes: the physical values if those are whole, and else the digital ones. */
    void toCodes(double[] values, int from, int to) {
        double perUnit = Units.microvoltsPer(unit);
        DoubleUnaryOperator physical = digital -> (digital * gain + offset) / perUnit;
        double[] levels = Arrays.stream(values, from, to)
                .distinct()
                .limit(TRIGGER_BITS)
                .map(physical)
                .toArray();
        double tolerance = Math.min(0.25, 1.01 * Math.abs(gain / perUnit));
        boolean scaled = !(type == SampleType.INT24 && label.equalsIgnoreCase("Status"))
                && (gain != perUnit || offset != 0)
                && Arrays.stream(levels).allMatch(level -> Math.abs(level - Math.rint(level)) <= tolerance)
                && Arrays.stream(levels).mapToLong(Math::round).distinct().count() == levels.length;
        for (int i = from; i < to; i++) {
            values[i] = scaled ? Math.rint(physical.applyAsDouble(values[i])) + 0.0 : (int) values[i] & TRIGGER_BITS;
        }
    }

    long bytes() {
        return (long) samples * type.bytes();
    }
}
