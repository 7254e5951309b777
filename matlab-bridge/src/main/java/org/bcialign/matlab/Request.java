package org.bcialign.matlab;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bcialign.core.util.Text;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** The arguments of one call from MATLAB, by name. An empty one counts as not given. */
record Request(MatNode arguments, Notices notices) {
    Optional<MatNode> find(String name) {
        return arguments.given(name);
    }

    MatNode require(String name) {
        return find(name).orElseThrow(() -> new InputException("The argument " + name + " is empty. Give it a value."));
    }

    String text(String name) {
        MatNode node = require(name);
        if (!node.isText()) {
            throw node.unfit("text");
        }
        return node.text();
    }

    String text(String name, String fallback) {
        return find(name).isPresent() ? text(name) : fallback;
    }

    List<String> texts(String name) {
        return find(name).map(MatNode::texts).orElse(List.of());
    }

    String choice(String name, String... words) {
        String word = text(name, words[0]).toLowerCase(Locale.ROOT);
        if (!List.of(words).contains(word)) {
            throw new InputException(Text.unknown(name, word, List.of(words)));
        }
        return word;
    }

    Adapt adapt() {
        return Adapt.valueOf(choice("adapt", "offline", "causal").toUpperCase(Locale.ROOT));
    }

    boolean flag(String name, boolean fallback) {
        return find(name).map(node -> node.number() != 0).orElse(fallback);
    }

    int integer(String name, int fallback, int least) {
        return find(name).map(node -> whole(node, node.number(), least)).orElse(fallback);
    }

    List<Integer> counts(String name) {
        return find(name)
                .map(node -> Arrays.stream(node.numbers().values())
                        .mapToObj(value -> whole(node, value, 0))
                        .toList())
                .orElse(List.of(0));
    }

    Optional<double[]> pair(String name) {
        return find(name).map(node -> {
            if (node.size() != 2) {
                throw node.unfit("two numbers");
            }
            return node.numbers().values();
        });
    }

    Path path(String name) {
        return resolve(text(name));
    }

    /** From MATLAB's current folder, which is not this process's. */
    Path resolve(String path) {
        try {
            return path.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), path.substring(2))
                    : Path.of(text("folder")).resolve(path);
        } catch (InvalidPathException e) {
            throw new InputException(
                    "'" + path + "' is no path on this system. Check it, and that the locale is UTF-8.", e);
        }
    }

    private static int whole(MatNode node, double value, int least) {
        if (value != (int) value || value < least) {
            throw new InputException("'" + node.path() + "' must be a whole number from " + least + " up, but is "
                    + Text.number(value) + ".");
        }
        return (int) value;
    }
}
