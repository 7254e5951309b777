package org.bcialign.formats.recording.bids;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.bcialign.formats.io.Siblings;

/**
 * A file name of BIDS, such as {@code sub-01_task-imagery_run-2_eeg.vhdr}.
 *
 * @param suffix the last part, such as "eeg" or "events"
 */
record BidsName(Map<String, String> entities, String suffix) {
    static Optional<BidsName> of(Path file) {
        String[] parts = Siblings.stem(file).split("_", -1);
        Map<String, String> entities = new LinkedHashMap<>();
        for (int i = 0; i + 1 < parts.length; i++) {
            String[] pair = parts[i].split("-", 2);
            if (pair.length < 2 || !pair[0].matches("[a-z]+")) {
                return Optional.empty();
            }
            entities.put(pair[0], pair[1]);
        }
        return Optional.of(new BidsName(entities, parts[parts.length - 1]));
    }

    boolean isRecording() {
        return entities.containsKey("sub") && suffix.matches("i?eeg");
    }

    /** A table applies to every recording that has all of its entities. */
    boolean appliesTo(BidsName recording) {
        return recording.entities.entrySet().containsAll(entities.entrySet());
    }
}
