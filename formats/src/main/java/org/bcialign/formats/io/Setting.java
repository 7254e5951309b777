package org.bcialign.formats.io;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A value in a YAML text, which knows its key and line. Scalars stay as typed, so run 04 is not the number 4. */
public final class Setting {
    private final String key;
    private final Node node;

    private Setting(String key, Node node) {
        this.key = key;
        this.node = node;
    }

    public static Setting parse(String yaml) {
        LoadSettings settings =
                LoadSettings.builder().setMaxAliasesForCollections(0).build();
        try {
            requireShallow(new Parse(settings).parseString(yaml));
            return new Setting(
                    "",
                    new Compose(settings)
                            .composeString(yaml)
                            .orElseThrow(() -> new InputException(
                                    "It is empty. `bcialign demo` writes a study file to start from.")));
        } catch (MarkedYamlEngineException e) {
            throw new InputException(
                    line(e.getProblemMark()) + "This is not valid YAML (" + e.getProblem()
                            + "). Indent with spaces, and put quotes around a value that starts with { or *.",
                    e);
        } catch (YamlEngineException e) {
            throw new InputException(
                    "This is not a YAML text that can be used (" + e.getMessage() + "). Check that it is a study file.",
                    e);
        }
    }

    /** An error about this value, with its line and key. */
    public InputException error(String message) {
        return new InputException(line(node.getStartMark()) + (key.isEmpty() ? "" : key + ": ") + message);
    }

    /** Builds something from this value, and places here any refusal of it. */
    public <T> T check(Supplier<T> build) {
        try {
            return build.get();
        } catch (InputException e) {
            throw e.getMessage().startsWith("line ") ? e : error(e.getMessage());
        }
    }

    public boolean isScalar() {
        return node instanceof ScalarNode;
    }

    public boolean isMap() {
        return node instanceof MappingNode;
    }

    public String text() {
        if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
            return scalar.getValue().strip();
        }
        throw error(isScalar() ? "A value is missing." : "Give one value here, in quotes if it starts with { or [.");
    }

    /** A word from a fixed list, in lower case. */
    public String oneOf(String... words) {
        String word = text().toLowerCase(Locale.ROOT);
        if (!List.of(words).contains(word)) {
            throw error(Text.unknown("value", text(), List.of(words)));
        }
        return word;
    }

    public boolean flag() {
        return Set.of("true", "yes").contains(oneOf("true", "false", "yes", "no"));
    }

    public double number() {
        String text = text();
        return Text.parseNumber(text)
                .orElseThrow(
                        () -> error("'" + text + "' is not a number. Write it as in 0.5, with a point and no unit."));
    }

    public double positive() {
        if (number() <= 0) {
            throw error("It must be above 0, but is " + text() + ".");
        }
        return number();
    }

    public int integer() {
        if (number() != (int) number()) {
            throw error("'" + text() + "' is not a whole number.");
        }
        return (int) number();
    }

    /** The items of a list; a single value counts as a list of one. */
    public List<Setting> items() {
        return node instanceof SequenceNode list
                ? list.getValue().stream().map(item -> new Setting(key, item)).toList()
                : List.of(this);
    }

    public List<String> texts() {
        if (items().isEmpty()) {
            throw error("The list is empty. Fill it, or remove the key.");
        }
        return items().stream().map(Setting::text).toList();
    }

    /** A list of exactly two. */
    public List<Setting> pair(String example) {
        if (items().size() != 2) {
            throw error("Give two numbers with decimal points, as in " + example + ".");
        }
        return items();
    }

    /** The entries of a map whose keys are the user's own, in their order. */
    public Map<String, Setting> entries() {
        if (!(node instanceof MappingNode map)) {
            throw error("Give keys with values here, as in {key: value}.");
        }
        Map<String, Setting> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : map.getValue()) {
            Setting name = new Setting(key, tuple.getKeyNode());
            if (entries.put(
                            name.text(),
                            new Setting(key.isEmpty() ? name.text() : key + "." + name.text(), tuple.getValueNode()))
                    != null) {
                throw name.error("'" + name.text() + "' is given twice. Keep one.");
            }
        }
        return entries;
    }

    /** A map with fixed keys, in any letter case, and with _ for -. */
    public Section section(List<String> allowed) {
        Map<String, Setting> known = new LinkedHashMap<>();
        entries().forEach((name, value) -> {
            String plain = name.toLowerCase(Locale.ROOT).replace('_', '-');
            if (!allowed.contains(plain)) {
                throw new Setting(key, value.node).error(Text.unknown("key", name, allowed));
            }
            if (known.put(plain, value) != null) {
                throw value.error("It is given twice. Keep one.");
            }
        });
        return new Section(this, known);
    }

    /** On one line, such that {@link #parse} gives it back. */
    public String toYaml() {
        if (node instanceof ScalarNode scalar) {
            return quote(scalar.getValue());
        }
        return node instanceof SequenceNode
                ? items().stream().map(Setting::toYaml).collect(Collectors.joining(", ", "[", "]"))
                : toYaml(entries());
    }

    public static String toYaml(Map<String, Setting> entries) {
        return entries.entrySet().stream()
                .map(entry -> quote(entry.getKey()) + ": " + entry.getValue().toYaml())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** A YAML scalar that reads as exactly this text. */
    public static String quote(String text) {
        return text.codePoints()
                .mapToObj(c -> c == '"' || c == '\\'
                        ? "\\" + (char) c
                        : Character.isISOControl(c) ? String.format(Locale.ROOT, "\\x%02x", c) : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    /** The composer recurses, so deep nesting would overflow its stack. */
    private static void requireShallow(Iterable<?> events) {
        int depth = 0;
        for (Object event : events) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > Limits.NESTING) {
                throw new InputException("Its lists and maps nest more than " + Limits.NESTING
                        + " deep. Check that it is a study file.");
            }
        }
    }

    private static String line(Optional<Mark> mark) {
        return mark.map(place -> "line " + (place.getLine() + 1) + ": ").orElse("");
    }
}
