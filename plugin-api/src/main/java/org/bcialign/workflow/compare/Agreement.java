package org.bcialign.workflow.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bcialign.core.util.Text;
import org.bcialign.formats.matfile.MatWriter;

/**
 * The outcome of a comparison.
 *
 * @param unchecked the stages of which the script saved nothing
 * @param unused the script's variables that stand for nothing of ours
 */
public record Agreement(String heading, List<Check> checks, List<String> unchecked, List<String> unused) {
    /**
     * One of the script's variables against ours.
     *
     * @param error relative to our largest value; for labels, the share that differ
     * @param hint the likely cause, if they differ
     */
    public record Check(String stage, String variable, double error, double tolerance, String hint) {
        boolean agrees() {
            return error <= tolerance;
        }
    }

    public Optional<Check> firstDifference() {
        return checks.stream().filter(check -> !check.agrees()).findFirst();
    }

    public String text() {
        int width = checks.stream()
                .mapToInt(check -> check.variable().length())
                .max()
                .orElse(0);
        String row = "%-9s %-" + Math.max(width, 8) + "s  %-10s %-8s %s";
        List<String> lines = new ArrayList<>(List.of(
                heading,
                "",
                row.formatted("stage", "variable", "difference", "allowed", "").stripTrailing()));
        for (Check check : checks) {
            lines.add(row.formatted(
                    check.stage(),
                    check.variable(),
                    brief(check.error(), "%.1e"),
                    brief(check.tolerance(), "%.0e"),
                    check.agrees() ? "ok" : "DIFFERS"));
        }
        lines.add("");
        if (!unchecked.isEmpty()) {
            lines.add("Nothing was saved of: " + Text.list(unchecked) + ".");
        }
        if (!unused.isEmpty()) {
            lines.add("Not compared, since we have nothing of that name: " + Text.list(unused) + ".");
        }
        lines.add(firstDifference()
                .map(check -> "The first stage that differs is " + check.stage() + ", in " + check.variable() + ".\n"
                        + check.hint())
                .orElse("Every stage that was saved agrees."));
        return String.join("\n", lines);
    }

    public MatWriter toMat() {
        return new MatWriter()
                .add("agrees", firstDifference().isEmpty() ? 1 : 0)
                .add("stage", firstDifference().map(Check::stage).orElse(""))
                .add("hint", firstDifference().map(Check::hint).orElse(""))
                .addStructs(
                        "checks",
                        checks.stream()
                                .map(check -> new MatWriter()
                                        .add("stage", check.stage())
                                        .add("variable", check.variable())
                                        .add("difference", check.error())
                                        .add("allowed", check.tolerance()))
                                .toList())
                .add("text", text());
    }

    private static String brief(double value, String format) {
        return value == 0 ? "0" : Double.isInfinite(value) ? "-" : String.format(Locale.ROOT, format, value);
    }
}
