package org.bcialign.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bcialign.testing.Shared;

/** The README or a page under docs, in as much of Markdown as the manual uses. */
public record ManualPage(Path file) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\R(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("(?:]\\(|src=\")([^)\"]+)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    /** A fenced block of code or of output. */
    public record Block(String language, String text) {
        /** A shell's commands, each on one line and without its comment. */
        public List<String> commands() {
            return text.replaceAll("\\\\\\R", " ")
                    .lines()
                    .map(line -> line.replaceFirst(" +# .*", "").strip())
                    .toList();
        }
    }

    public static ManualPage readme() {
        return new ManualPage(Shared.root().resolve("README.md").normalize());
    }

    /** The pages in and below a folder of the checkout. */
    public static List<ManualPage> under(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(Shared.root().resolve(folder).normalize())) {
            return files.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .map(ManualPage::new)
                    .toList();
        }
    }

    public List<Block> blocks() {
        return BLOCK.matcher(text())
                .results()
                .map(block -> new Block(block.group(1), block.group(2)))
                .toList();
    }

    /** The targets of its links and pictures, except those on the web. */
    List<String> links() {
        return LINK.matcher(prose())
                .results()
                .map(link -> link.group(1))
                .filter(target -> !target.startsWith("https://"))
                .toList();
    }

    /** The file that a link of this page leads to. */
    Path target(String link) {
        String path = link.replaceFirst("#.*", "");
        return path.isEmpty() ? file : file.resolveSibling(path).normalize();
    }

    /** The anchors that GitHub gives to its headings. */
    List<String> anchors() {
        return HEADING.matcher(prose())
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private String prose() {
        return BLOCK.matcher(text()).replaceAll("");
    }

    private String text() {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
