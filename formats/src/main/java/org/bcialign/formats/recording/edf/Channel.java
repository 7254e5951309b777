package org.bcialign.formats.recording.edf;

import org.bcialign.core.signal.Units;
import org.bcialign.formats.io.SampleType;

/**
 * One signal of an EDF, BDF or GDF file. Microvolts = digital value x gain + offset.
 *
 * @param unit as the header states it
 * @param samples per record
 */
record Channel(String label, String unit, SampleType type, int samples, double gain, double offset) {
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

    boolean isTrigger() {
        return label.equalsIgnoreCase("Status") || label.equalsIgnoreCase("Trigger");
    }

    long bytes() {
        return (long) samples * type.bytes();
    }
}
