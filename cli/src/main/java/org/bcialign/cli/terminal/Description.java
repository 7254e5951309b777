package org.bcialign.cli.terminal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bcialign.core.util.Text;

/** Named facts, for a person or as JSON. A value is a text, a number, a list or a map. */
public final class Description {
    private final Map<String, Object> facts = new LinkedHashMap<>();

    public Description add(String name, Object value) {
        facts.put(name, value);
        return this;
    }

    public String text() {
        TextTable table = new TextTable();
        facts.forEach((name, value) -> table.add(name, text(value)));
        return table.toString();
    }

    private static String text(Object value) {
        if (value instanceof Map<?, ?> map) {
            return text(map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
                    .toList());
        }
        if (value instanceof List<?> list) {
            return list.isEmpty()
                    ? "none"
                    : list.stream().map(Description::text).collect(Collectors.joining(", "));
        }
        return value instanceof Double number ? number.isNaN() ? "unknown" : Text.number(number) : value.toString();
    }

    public String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).setHighestNonEscapedChar(126)) {
            write(facts, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Number number) {
            json.writeNumber(Double.isFinite(number.doubleValue()) ? Text.number(number.doubleValue()) : null);
        } else {
            json.writeString(value.toString());
        }
    }
}
