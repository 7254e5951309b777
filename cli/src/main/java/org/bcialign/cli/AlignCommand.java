package org.bcialign.cli;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.align.AlignmentStage;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.Link;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.matlab.SessionMat;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "align",
        description = "Writes each session's aligned trials as a MAT-file, for any other tool.",
        footer =
                "%nEach file has X (channels x samples x trials), y (the class, from 1; NaN if unknown), classes, channels and rate.")
final class AlignCommand extends BaseCommand {
    @Parameters(paramLabel = "STUDY", description = "A study file.")
    Path studyFile;

    @Option(
            names = "--method",
            paramLabel = "ea|ra",
            required = true,
            description = "The alignment, with options if wanted: 'ra(reference=rest)'.")
    String method;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "Gets SUBJECT.mat, or SUBJECT_SESSION.mat.")
    Path out;

    @Override
    void run() {
        Link link = Link.parse(method, Kind.TRIALS);
        if (!(link.stage() instanceof AlignmentStage)) {
            throw new InputException("--method must be ea or ra, but is '" + method + "'.");
        }
        Pipeline alignment = new Pipeline(method, List.of(link));
        StudyFile study = StudyFile.read(studyFile);
        study.sessions()
                .forEach(session ->
                        Outputs.requireWritable(fileFor(session.subject(), session.session()), study.inputs()));
        Cohort cohort = loader(study).load(Kind.TRIALS, alignment.usesRest());
        Recipe recipe = TrainedModel.recipeFor(cohort.recipe(), alignment);
        FittedStage aligner = link.perDomain(recipe.classes());
        Runnable tick = terminal.start("Aligning", cohort.sessions().size());
        try (Outputs outputs = new Outputs()) {
            for (Epochs session : cohort.sessions()) {
                Domain aligned = aligner.applyToSource(
                                session.screened(Adapt.OFFLINE, notices).domain(), notices)
                        .where(label -> label != Domain.REST);
                outputs.add(fileFor(session.subject(), session.session()), SessionMat.of(aligned, recipe));
                tick.run();
            }
            outputs.commit();
        }
        print("Wrote " + Text.count(cohort.sessions().size(), "aligned session") + " to " + out + ".");
    }

    private Path fileFor(String subject, String session) {
        return out.resolve(subject + (session.isEmpty() ? "" : "_" + session) + ".mat");
    }
}
