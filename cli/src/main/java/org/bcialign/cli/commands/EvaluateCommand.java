package org.bcialign.cli.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bcialign.cli.report.ReportViews;
import org.bcialign.cli.report.RunFacts;
import org.bcialign.cli.terminal.ScoreTable;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.Fingerprint;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.core.evaluate.SpellingSettings;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.results.Journal;
import org.bcialign.formats.results.Results;
import org.bcialign.formats.results.RunInfo;
import org.bcialign.formats.results.Shard;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.Evaluate;
import org.bcialign.workflow.FileStudy;
import org.bcialign.workflow.StudySource;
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
            names = "--sequences",
            paramLabel = "N",
            split = ",",
            description =
                    "For a speller, score the letters after so many sequences, as in 3,5,15. Default: from 1 to all.")
    List<Integer> sequences = new ArrayList<>();

    @Option(
            names = "--confidence",
            paramLabel = "P",
            description = "For a speller, also score stopping as soon as a letter is this probable, as in 0.95.")
    double confidence;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Where to write scores.csv and .mat, predictions.csv, summary.csv, comparisons.csv and report.html."
                            + " A run that was stopped goes on from there.")
    Path out;

    @Option(names = "--no-predictions", description = "Leave out predictions.csv, which is huge for a large grid.")
    boolean noPredictions;

    @Option(
            names = "--metric",
            paramLabel = "NAME",
            description = "For curves and tests: accuracy, balanced_accuracy, auc or kappa."
                    + " Default: accuracy, or auc for ERPs.")
    String metric;

    @Option(
            names = "--baseline",
            paramLabel = "P",
            description = "Test the other pipelines against this one, and print the tests. Default: test every pair.")
    String baseline;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Run only the I-th of N parts into --out. `bcialign merge` joins them.")
    String shard;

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
        List<Pipeline> parsed = Evaluate.parse(pipelines);
        Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
        if (shard != null && out == null) {
            throw new InputException("A shard is of use only once it is merged. Give --out a folder to keep it in.");
        }
        if (baseline != null && !pipelines.contains(baseline)) {
            throw new InputException(Text.unknown("baseline", baseline, pipelines) + " It must be among --pipeline.");
        }
        List<StudyFile> studies = Stream.of(studyFile, sourcesFile)
                .filter(Objects::nonNull)
                .map(StudyFile::read)
                .toList();
        Measure measure = metric == null ? Measure.usualFor(studies.get(0).paradigm()) : Measure.named(metric);
        if (out != null) {
            requireWritable(studies);
        }
        Optional<StudySource> sources = studies.stream().skip(1).findFirst().map(FileStudy::new);
        Experiment experiment = new Evaluate(new FileStudy(studies.get(0)), sources, parsed, design, average)
                .prepare(notices, terminal);
        SpellingSettings spelling =
                new SpellingSettings(sequences, confidence, studies.get(0).flashInterval());
        if (average == 1) {
            experiment = experiment.withSpelling(spelling);
        }
        if (out == null) {
            print(ScoreTable.text(experiment.scores(parsed, terminal), measure, Optional.ofNullable(baseline)));
        } else {
            runInto(new Job(experiment, parsed, studies, measure), part);
        }
    }

    private record Job(Experiment experiment, List<Pipeline> pipelines, List<StudyFile> studies, Measure measure) {}

    private void requireWritable(List<StudyFile> studies) {
        List<Path> inputs =
                studies.stream().flatMap(study -> study.inputs().stream()).toList();
        // Trying a folder makes it and removes it, which would pull it from under a shard that starts at the same time.
        if (shard == null) {
            ResultFiles.NAMES.stream()
                    .map(out::resolve)
                    .filter(file -> file.endsWith("scores.csv") || Files.exists(file))
                    .forEach(file -> Outputs.requireWritable(file, inputs));
        }
    }

    /** Runs through a journal, which outlives a kill, and then writes the results or keeps the shard. */
    private void runInto(Job job, Shard part) {
        Journal.Run run = new Journal.Run(
                Fingerprint.of(
                        job.experiment(),
                        job.pipelines(),
                        Stream.concat(Stream.of(noPredictions), spellingFlags().stream())
                                .toArray()),
                part,
                !noPredictions);
        if (shard != null && Journal.isFinished(out, run)) {
            terminal.say("Shard " + part + " is in " + out + " already.");
            return;
        }
        try (Journal journal = new Journal(out, run, notices)) {
            if (journal.resumedTasks() > 0) {
                terminal.say("Resuming after " + Text.count(journal.resumedTasks(), "finished task") + ".");
            }
            try {
                job.experiment().run(job.pipelines(), terminal, journal);
            } catch (InputException e) {
                // The same run would only meet the same input again.
                journal.discard();
                throw e;
            }
            Results results = journal.finish(info(job, part));
            if (shard == null) {
                new ResultFiles(results).publish(out, this);
                journal.discard();
            } else {
                terminal.say("Wrote " + journal.keepAsShard() + ". Once every shard is done: bcialign merge " + out);
            }
        }
    }

    /** A merge takes the facts and the pictures from the first shard. */
    private RunInfo info(Job job, Shard part) {
        List<String> flags = new ArrayList<>(List.of("--metric", job.measure().toString()));
        flags.addAll(baseline == null ? List.of() : List.of("--baseline", baseline));
        flags.addAll(average == 1 ? List.of() : List.of("--average", Integer.toString(average)));
        flags.addAll(noPredictions ? List.of("--no-predictions") : List.of());
        flags.addAll(spellingFlags());
        boolean first = part.number() == 1;
        return new RunInfo(
                String.valueOf(studyFile.getFileName()),
                job.experiment().cohort().preprocessing().classes(),
                job.measure(),
                Optional.ofNullable(baseline),
                !noPredictions,
                first ? RunFacts.of(job.experiment(), job.pipelines(), job.studies(), flags) : Map.of(),
                first ? ReportViews.json(job.experiment(), job.pipelines()) : "");
    }

    private List<String> spellingFlags() {
        List<String> flags = new ArrayList<>();
        sequences.forEach(count -> flags.addAll(List.of("--sequences", count.toString())));
        flags.addAll(confidence == 0 ? List.of() : List.of("--confidence", Text.number(confidence)));
        return flags;
    }
}
