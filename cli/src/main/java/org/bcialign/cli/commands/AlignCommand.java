package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.mat.SessionMat;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.workflow.Align;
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

    @Option(
            names = "--adapt",
            paramLabel = "offline|causal",
            description = "Align each session by all of its trials (the default), or by those so far.")
    Adapt adapt = Adapt.OFFLINE;

    @Option(
            names = "--keep-flagged",
            description = "Keep flagged trials in their place. They never enter the reference.")
    boolean keepFlagged;

    @Override
    void run() {
        StudyFile study = StudyFile.read(studyFile);
        Align job = new Align(Align.parse(method, study.epoching().classes().names()), adapt, keepFlagged, notices);
        Pipeline alignment = new Pipeline(method, List.of(job.alignment().link()));
        study.sessions()
                .forEach(session ->
                        Outputs.requireWritable(fileFor(session.subject(), session.session()), study.inputs()));
        Cohort cohort = new StudyLoader(study, notices, terminal).load(Kind.TRIALS, alignment.usesRest());
        Preprocessing preprocessing = TrainedModel.preprocessingFor(cohort.preprocessing(), alignment);

        Runnable tick = terminal.start("Aligning", cohort.sessions().size());
        try (Outputs outputs = new Outputs()) {
            for (Epochs session : cohort.sessions()) {
                Domain aligned = job.session(session).trials();
                outputs.add(fileFor(session.subject(), session.session()), SessionMat.of(aligned, preprocessing));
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
