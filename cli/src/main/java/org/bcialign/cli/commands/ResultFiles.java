package org.bcialign.cli.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.cli.report.Report;
import org.bcialign.cli.terminal.ScoreTable;
import org.bcialign.core.evaluate.Comparison;
import org.bcialign.core.evaluate.Curves;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.evaluate.SpellingScore;
import org.bcialign.formats.export.ResultMat;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.results.ResultTables;
import org.bcialign.formats.results.Results;
import org.bcialign.formats.results.RunInfo;
import org.bcialign.formats.results.SummaryTables;

/** Prints a finished run's table and writes its files, the same way after one run and after a merge. */
public record ResultFiles(Results results) {
    private static final String PREDICTIONS = "predictions.csv";

    private static final String SPELLING = "spelling.csv";

    /** What every run writes. */
    public static final List<String> NAMES =
            List.of("scores.csv", "scores.mat", PREDICTIONS, "summary.csv", "comparisons.csv", "report.html");

    void publish(Path folder, BaseCommand command) {
        RunInfo info = results.info();
        List<Outcome> outcomes = results.outcomes();
        Curves curves = new Curves(outcomes);
        command.print(ScoreTable.text(outcomes, info.measure(), info.baseline()));
        List<Comparison> comparisons = Comparison.all(curves, info.measure(), info.baseline());
        Map<String, Outputs.Content> files = new LinkedHashMap<>();
        files.put("scores.csv", ResultTables.scores(outcomes));
        files.put("scores.mat", ResultMat.scores(outcomes));
        if (info.predictions()) {
            files.put(PREDICTIONS, ResultTables.allPredictions(info.classes(), results.withPredictions()));
        }
        files.put("summary.csv", SummaryTables.summary(curves, Curves.ofChance(outcomes)));
        List<SpellingScore.Row> spelling = SpellingScore.bySubject(outcomes);
        if (!spelling.isEmpty()) {
            files.put(SPELLING, SummaryTables.spelling(spelling));
        }
        files.put("comparisons.csv", SummaryTables.comparisons(comparisons));
        files.put("report.html", Outputs.Content.of(new Report(results, curves, comparisons).html()));
        try (Outputs outputs = new Outputs()) {
            files.forEach((name, content) -> outputs.add(folder.resolve(name), content));
            outputs.commit();
        }
        command.terminal.say("Wrote " + String.join(", ", files.keySet()) + " to " + folder + ".");
        Stream.of(PREDICTIONS, SPELLING)
                .filter(name -> !files.containsKey(name))
                .map(folder::resolve)
                .filter(Files::exists)
                .forEach(stale -> command.notices.warn(stale + " is of an earlier run."));
    }
}
