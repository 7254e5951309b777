package org.bcialign.core.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bcialign.spi.InputException;

/** A stage as it was typed: {@code csp(filters=4)}. */
record TypedStage(String name, Map<String, String> options) {
    private static final Pattern FORM = Pattern.compile("([a-z][a-z0-9]*)(?:\\((.*)\\))?");
    private static final int MAX_LENGTH = 2000;

    TypedStage(String name) {
        this(name, Map.of());
    }

    static List<TypedStage> parseAll(String pipeline) {
        if (pipeline.length() > MAX_LENGTH) {
            throw new InputException("A pipeline may have at most " + MAX_LENGTH + " characters.");
        }
        String plain = pipeline.toLowerCase(Locale.ROOT).replaceAll("\\s", "");
        return split(plain, '-').stream().map(TypedStage::parse).toList();
    }

    private static TypedStage parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new InputException((text.isEmpty() ? "A stage is missing." : "'" + text + "' is not a stage.")
                    + " Join stage names with '-', as in ea-csp(filters=4)-lda.");
        }
        Map<String, String> options = new LinkedHashMap<>();
        if (form.group(2) != null && !form.group(2).isEmpty()) {
            for (String option : split(form.group(2), ',')) {
                String[] pair = option.split("=", 2);
                if (options.put(pair[0], pair.length == 2 ? pair[1] : "true") != null) {
                    throw new InputException("Option " + pair[0] + " is given twice. Keep one.");
                }
            }
        }
        return new TypedStage(form.group(1), options);
    }

    @Override
    public String toString() {
        return options.isEmpty()
                ? name
                : options.entrySet().stream().map(Object::toString).collect(Collectors.joining(",", name + "(", ")"));
    }

    /** Splits outside brackets only, since an option may hold a negative number or a whole pipeline. */
    static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length() && depth >= 0; i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == separator && depth == 0) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        if (depth != 0) {
            throw new InputException("The brackets do not match. Write options as in csp(filters=4).");
        }
        parts.add(text.substring(start));
        return parts;
    }
}
