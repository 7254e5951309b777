package org.bcialign.workflow.init;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bcialign.formats.io.Setting;

/** The text of a study file as it grows, with what its reader must be told beside it. */
final class YamlLines {
    final List<String> guesses = new ArrayList<>();
    final List<String> open = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    void add(String line) {
        lines.add(line);
    }

    /** A code or a name from a file must not end the comment. */
    void comment(String text) {
        lines.add("# " + text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " "));
    }

    /** Says it in the file, and to the user. */
    void guess(String sentence) {
        comment(sentence);
        guesses.add(sentence);
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }

    static String list(List<String> items) {
        return items.stream().map(YamlLines::plain).collect(Collectors.joining(", ", "[", "]"));
    }

    static String map(Map<String, String> entries) {
        return entries.entrySet().stream()
                .map(entry -> plain(entry.getKey()) + ": " + plain(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    static String plain(String text) {
        return text.matches("(?!0\\d)-?[\\w./][\\w./=-]*") ? text : Setting.quote(text);
    }
}
