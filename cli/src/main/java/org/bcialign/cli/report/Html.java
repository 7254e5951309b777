package org.bcialign.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.bcialign.core.util.Text;

/** Pieces of a page, in which whatever comes from a user stays text. */
final class Html {
    private Html() {}

    static String element(String tag, String text) {
        return "<" + tag + ">"
                + Text.printable(text)
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;") + "</" + tag
                + ">";
    }

    static String elements(String tag, List<String> texts) {
        return texts.stream().map(text -> element(tag, text)).collect(Collectors.joining());
    }

    /** The first row is the header. */
    static String table(List<List<String>> rows) {
        return "<div class=\"table\"><table><thead><tr>" + elements("th", rows.get(0)) + "</tr></thead><tbody>\n"
                + rows.stream()
                        .skip(1)
                        .map(row -> "<tr>" + elements("td", row) + "</tr>\n")
                        .collect(Collectors.joining())
                + "</tbody></table></div>\n";
    }

    static String folded(String summary, String html, boolean open) {
        return (open ? "<details open>" : "<details>") + element("summary", summary) + html + "</details>\n";
    }

    /** JSON for the page's script. Without a literal {@code <}, nothing in it can end the element. */
    static String data(String id, String json) {
        return "<script type=\"application/json\" id=\"" + id + "\">" + json.replace("<", "\\u003c") + "</script>\n";
    }

    static String resource(String name) {
        try (InputStream in = Html.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
