package org.bcialign.matlab;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.mat.MatlabEeg;
import org.bcialign.formats.recording.mat.SessionMat;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.workflow.compare.Agreement;
import org.bcialign.workflow.compare.Compare;
import org.bcialign.workflow.compare.ComparisonInput;

/** The calls that read the user's files. */
final class FileCalls {
    private FileCalls() {}

    static MatWriter read(Request request) {
        Path file = request.path("file");
        if (file.toString().matches("(?is).*\\.ya?ml")) {
            Cohort cohort =
                    new StudyLoader(StudyFile.read(file), request.notices(), Progress.IGNORE).load(Kind.TRIALS, true);
            return new MatWriter()
                    .addStructs(
                            "value",
                            cohort.sessions().stream()
                                    .map(session -> session(
                                            session.screened(Adapt.OFFLINE, request.notices())
                                                    .domain(),
                                            cohort.preprocessing()))
                                    .toList());
        }
        ReadOptions reading = request.find("study").isPresent()
                ? StudyFile.read(request.path("study")).reading()
                : ReadOptions.parse(request.text("layout", ""));
        return new MatWriter().add("value", MatWriter.of(Recordings.read(file, reading, request.notices())));
    }

    static MatWriter compare(Request request) {
        Pipeline pipeline = Pipeline.parse(request.text("pipeline"));
        Supplier<ComparisonInput> input = () -> request.require("input").isText()
                ? ComparisonInput.read(
                        request.path("input"), request.find("target").map(MatNode::text), pipeline, request.notices())
                : ComparisonInput.of(request.require("input"));
        Compare job = new Compare(
                pipeline,
                request.texts("map"),
                request.find("tolerance").map(MatNode::number),
                request.integer("labelled", 0, 0),
                request.notices());
        MatNode theirs = request.require("theirs");
        Agreement agreement = theirs.isText() ? job.against(request.path("theirs"), input) : job.against(theirs, input);
        return new MatWriter().add("value", agreement.toMat());
    }

    private static MatWriter session(Domain domain, Preprocessing preprocessing) {
        MatWriter session = SessionMat.of(domain.where(label -> label != Domain.REST), preprocessing);
        Domain rest = domain.where(label -> label == Domain.REST);
        return session.add("subject", domain.subject())
                .add("session", domain.session())
                .add(
                        "rest",
                        rest.size() == 0
                                ? new MatArray(new int[2], new double[0])
                                : MatArray.of(MatlabEeg.matrices(rest.data())));
    }
}
