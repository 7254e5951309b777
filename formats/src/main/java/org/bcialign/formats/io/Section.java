package org.bcialign.formats.io;

import java.util.Map;
import java.util.Optional;

/** A YAML map whose keys have been checked. */
public record Section(Setting whole, Map<String, Setting> entries) {
    public Optional<Setting> find(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    public Setting require(String key, String example) {
        return find(key)
                .orElseThrow(() -> whole.error("The key '" + key + "' is missing. Add, say, " + key + ": " + example));
    }
}
