package org.bcialign.cli;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.auto.AutoStage;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.transfer.Flashes;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.results.ResultTables;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = "Scores pipelines on each subject of a study, trained on the others.",
        footer = "%nExample: bcialign evaluate study.yaml --pipeline csp-lda --pipeline ea-csp-lda")
final class EvaluateCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "STUDY", description = "A study file. `bcialign demo` writes one to adapt.")
    Path studyFile;

    @Option(
            names = "--pipeline",
            paramLabel = "P",
            defaultValue = AutoStage.NAME,
            arity = "1..*",
            description = "Stages joined by '-', such as ea-csp-lda. `bcialign stages` lists them. Default: auto.")
    List<String> pipelines;

    @Mixin
    DesignOptions designOptions;

    @Option(
            names = "--sources",
            paramLabel = "STUDY",
            description = "Train on this study's subjects, whose classes and channels may differ.")
    Path sourcesFile;

    @Option(
            names = "--average",
            paramLabel = "N",
            description = "In an ERP study, train on and score the means of N flashes of one stimulus. Default: 1.")
    int average = 1;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write scores.csv, predictions.csv and report.html.")
    Path out;

    @Option(names = "--threads", paramLabel = "N", description = "Default: every core. Results do not depend on it.")
    int threads = super.threads();

    @Override
    int threads() {
        if (threads < 1 || threads > 1024) {
            throw new InputException("--threads must be from 1 to 1024, but is " + threads + ".");
        }
        return threads;
    }

    @Override
    void run() {
        Design design = designOptions.design();
        List<Pipeline> parsed =
                pipelines.stream().distinct().map(Pipeline::parse).toList();
        StudyFile study = StudyFile.read(studyFile);
        if (out != null) {
            Outputs.requireWritable(out.resolve("scores.csv"), study.inputs());
        }
        Cohort cohort = Flashes.averaged(loader(study).loadFor(parsed), average, notices);
        Experiment experiment = new Experiment(cohort, design, notices);
        if (sourcesFile != null) {
            experiment = experiment.withSources(
                    Flashes.averaged(loader(StudyFile.read(sourcesFile)).loadFor(parsed), average, notices));
        }
        List<Outcome> outcomes = out == null ? experiment.scores(parsed, terminal) : experiment.run(parsed, terminal);
        print(ScoreTable.text(outcomes, Measure.usualFor(study.paradigm())));
        if (out != null) {
            try (Outputs outputs = new Outputs()) {
                outputs.add(out.resolve("scores.csv"), ResultTables.scores(outcomes));
                outputs.add(
                        out.resolve("predictions.csv"),
                        ResultTables.allPredictions(cohort.recipe().classes(), outcomes));
                outputs.add(
                        out.resolve("report.html"),
                        Outputs.Content.of(Report.html(studyFile.toString(), outcomes, notices.messages())));
                outputs.commit();
            }
            terminal.say("Wrote scores.csv, predictions.csv and report.html to " + out + ".");
        }
    }
}
