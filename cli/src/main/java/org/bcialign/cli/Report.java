package org.bcialign.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.bcialign.core.evaluate.Outcome;

/** An evaluation as one self-contained page. */
final class Report {
    private Report() {}

    static String html(String study, List<Outcome> outcomes, List<String> warnings) {
        return "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\">" + element("title", study)
                + "<style>body{font-family:sans-serif}td,th{padding:.2em .8em;text-align:left}</style>"
                + element("h1", study)
                + element("pre", ScoreTable.text(outcomes, false)) + "<ul>" + elements("li", warnings)
                + "</ul></html>\n";
    }

    private static String elements(String tag, List<String> texts) {
        return texts.stream().map(text -> element(tag, text)).collect(Collectors.joining());
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;") + "</" + tag
                + ">";
    }
}
