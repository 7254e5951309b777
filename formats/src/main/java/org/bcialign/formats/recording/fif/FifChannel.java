package org.bcialign.formats.recording.fif;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.fif.Tags.Tag;

/** One channel's description. A stored value times the calibration, and in raw data the range, is in SI units. */
record FifChannel(String name, int kind, double range, double calibration, int unit) {
    static final String STIM = "stim";

    private static final int BYTES = 96;
    private static final int NAME_AT = 80;
    private static final int VOLT = 107;

    /** On the scalp, in depth, for deep stimulation and on the cortex. */
    private static final Set<Integer> EEG = Set.of(2, 802, 803, 902);

    private static final Map<Integer, String> KINDS = Map.of(1, "MEG", 3, STIM, 202, "EOG", 302, "EMG", 402, "ECG");

    static FifChannel of(Tag tag) {
        ByteBuffer bytes = tag.bytes();
        if (bytes.limit() < BYTES) {
            throw tag.damaged();
        }
        String name = StandardCharsets.ISO_8859_1
                .decode(bytes.slice(NAME_AT, BYTES - NAME_AT))
                .toString();
        return new FifChannel(
                TextFiles.redecode(name.split("\0", -1)[0]),
                bytes.getInt(8),
                bytes.getFloat(12),
                bytes.getFloat(16),
                bytes.getInt(72));
    }

    FifChannel named(String other) {
        return new FifChannel(other, kind, range, calibration, unit);
    }

    /** Empty for EEG. */
    Optional<String> otherType() {
        return EEG.contains(kind) ? Optional.empty() : Optional.of(KINDS.getOrDefault(kind, "misc"));
    }

    boolean isStim() {
        return otherType().filter(STIM::equals).isPresent();
    }

    /** To microvolts, if it is a voltage. */
    double gain(boolean raw) {
        return calibration * (raw ? range : 1) * (unit == VOLT && !isStim() ? 1e6 : 1);
    }
}
