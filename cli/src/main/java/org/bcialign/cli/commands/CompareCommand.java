package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.workflow.compare.Agreement;
import org.bcialign.workflow.compare.Compare;
import org.bcialign.workflow.compare.ComparisonInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Compares the stages that another script saved with ours, and names the first that differs.",
        footer = {
            "%nTHEIRS.mat holds any of STAGE_source, STAGE_target, STAGE_filters, scores and labels, as in ea_target or csp_filters. The exit status is 1 if one differs.",
            "%nExample: bcialign compare study.yaml --pipeline ea-csp-lda --against mine.mat --map csp_target=features"
        })
final class CompareCommand extends BaseCommand {
    @Parameters(
            paramLabel = "STUDY_OR_MAT",
            description =
                    "A study file, or a MAT-file with the sources Xs and ys and the target Xt, or with one session.")
    Path input;

    @Option(
            names = "--pipeline",
            paramLabel = "P",
            required = true,
            description = "What the script computes, such as ea-csp-lda.")
    String pipeline;

    @Option(names = "--against", paramLabel = "THEIRS.mat", required = true, description = "What the script saved.")
    Path against;

    @Option(
            names = "--target",
            paramLabel = "SUBJECT[/SESSION]",
            description = "Of a study. Default: the last subject's first session.")
    Optional<String> target = Optional.empty();

    @Option(
            names = "--labelled",
            paramLabel = "N",
            description = "The target's first N trials have known labels. Default: 0.")
    int labelled;

    @Option(
            names = "--map",
            paramLabel = "OURS=THEIRS",
            description = "The script's name for one of our results. May be repeated.")
    List<String> mappings = new ArrayList<>();

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "Relative. Default: 1e-8, and 1e-6 from an iterative stage on.")
    Optional<Double> tolerance = Optional.empty();

    private boolean differs;

    @Override
    void run() {
        Pipeline parsed = Pipeline.parse(pipeline);
        Agreement agreement = new Compare(parsed, mappings, tolerance, labelled, notices)
                .against(against, () -> ComparisonInput.read(input, target, parsed, notices));
        print(agreement.text());
        differs = agreement.firstDifference().isPresent();
    }

    @Override
    int exitStatus() {
        return differs ? 1 : 0;
    }
}
