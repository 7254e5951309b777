package org.bcialign.formats.recording.brainvision;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.TextFiles;

/** The sections and keys of a BrainVision header or marker file, in any letter case. */
final class IniFile {
    private final Map<String, Map<String, String>> sections = new HashMap<>();
    private Map<String, String> current = new HashMap<>();

    IniFile(Path file) {
        TextFiles.read(file, Limits.HEADER_BYTES)
                .lines()
                .map(String::strip)
                // The last section is free text, which may look like anything.
                .takeWhile(line -> !line.equalsIgnoreCase("[Comment]"))
                .forEach(this::add);
    }

    /** The comma-separated fields of an entry. Within a field, a comma is written as \1. */
    static List<String> fields(String entry) {
        return Arrays.stream((entry + ",,,").split(",", 6))
                .map(field -> field.replace("\\1", ","))
                .toList();
    }

    /** Numbers may have the decimal comma of the recorder's locale. */
    static double number(String text, String name) {
        return Text.parseNumber(text.strip().replace(',', '.')).orElseThrow(() -> FileErrors.damagedHeader(name, text));
    }

    /** With its keys in lower case, in their order. */
    Map<String, String> section(String name) {
        return sections.getOrDefault(lower(name), Map.of());
    }

    Optional<String> find(String section, String key) {
        return Optional.ofNullable(section(section).get(lower(key))).filter(value -> !value.isEmpty());
    }

    /** In upper case. */
    String word(String section, String key, String usual) {
        return find(section, key).orElse(usual).toUpperCase(Locale.ROOT);
    }

    /** One of a few words, of which the first is the usual one. */
    String choice(String section, String key, String... words) {
        String word = word(section, key, words[0]);
        if (!List.of(words).contains(word)) {
            throw FileErrors.damagedHeader(key, word);
        }
        return word;
    }

    boolean has(String section) {
        return sections.containsKey(lower(section));
    }

    private void add(String line) {
        int equals = line.indexOf('=');
        if (line.startsWith("[") && line.endsWith("]")) {
            current = sections.computeIfAbsent(
                    lower(line.substring(1, line.length() - 1)), name -> new LinkedHashMap<>());
        } else if (equals > 0 && !line.startsWith(";")) {
            Limits.requireEvents(2L * current.size());
            String key = lower(line.substring(0, equals).strip());
            // Marker files that were joined by hand repeat their numbers.
            current.put(
                    current.containsKey(key) ? key + " " + current.size() : key,
                    line.substring(equals + 1).strip().replaceFirst("^\"(.*)\"$", "$1"));
        }
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
