package org.bcialign.workflow.compare;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bcialign.core.util.Text;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.recording.mat.MatFormat;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** The variables that another script saved, found by our names for them. */
public final class ScriptOutputs {
    private final MatNode root;
    private final Map<String, String> mapped = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Set<String> asked = new LinkedHashSet<>();

    /** Each mapping is {@code ours=theirs}, as in {@code csp_target=fTest}. */
    public ScriptOutputs(MatNode root, List<String> mappings) {
        if (!root.isStruct() || root.size() != 1) {
            throw root.unfit("a struct with one field per result, or a MAT-file's name");
        }
        boolean wrapped = root.fields().size() == 1
                && root.members().get(0).isStruct()
                && root.members().get(0).size() == 1;
        this.root = wrapped && mappings.stream().noneMatch(pair -> pair.contains("."))
                ? root.members().get(0)
                : root;
        for (String mapping : mappings) {
            String[] pair = mapping.split("=", 2);
            if (pair.length < 2) {
                throw new InputException(
                        "'" + mapping + "' maps nothing. Write our name, then yours, as in csp_target=fTest.");
            }
            this.root.at(pair[1].strip());
            mapped.put(pair[0].strip().toLowerCase(Locale.ROOT), pair[1].strip());
        }
    }

    /** Keeps the file open for a function, whose own errors are not said of the file. */
    public static <T> T read(Path file, Notices notices, Function<MatNode, T> use) {
        Supplier<T> outcome = MatFile.read(file, notices, root -> {
            try {
                T result = use.apply(root);
                return () -> result;
            } catch (InputException e) {
                return () -> {
                    throw e;
                };
            }
        });
        return outcome.get();
    }

    /** By our name, or else by one that scripts often use. Letter case matters only in a single letter. */
    Optional<MatNode> find(String name, List<String> usual) {
        asked.add(name);
        if (mapped.containsKey(name)) {
            used.add(mapped.get(name));
            return Optional.of(root.at(mapped.get(name)));
        }
        return Stream.concat(Stream.of(name), usual.stream())
                .flatMap(wanted -> root.fields().stream()
                        .filter(field -> wanted.length() > 1 ? field.equalsIgnoreCase(wanted) : field.equals(wanted)))
                .filter(field -> !mapped.containsValue(field))
                .findFirst()
                .map(field -> {
                    used.add(field);
                    return root.at(field);
                });
    }

    String nameOf(MatNode variable) {
        return variable.path().substring(root.path().isEmpty() ? 0 : root.path().length() + 1);
    }

    List<String> unused() {
        return root.fields().stream().filter(field -> !used.contains(field)).toList();
    }

    /** Refuses a comparison that compared nothing, or that passed over a mapping. */
    void requireUsed() {
        for (String name : mapped.keySet()) {
            if (!asked.contains(name)) {
                throw new InputException(Text.unknown("result", name, asked));
            }
        }
        if (used.isEmpty()) {
            throw new InputException("The script saved " + MatFormat.contents(root)
                    + ", and none of that has a name of ours: " + String.join(", ", asked)
                    + ". Rename the variables, or map them, as in --map csp_target=fTest.");
        }
    }
}
