package org.bcialign.matlab;

import java.nio.file.Path;
import java.util.function.Function;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.formats.Reading;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.mat.MatArray;
import org.bcialign.formats.mat.MatNode;
import org.bcialign.formats.mat.MatWriter;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;

/** The calls that read the user's files. */
final class FileCalls {
    private FileCalls() {}

    static MatWriter read(Request request) {
        Path file = request.path("file");
        if (file.toString().matches("(?is).*\\.ya?ml")) {
            Cohort cohort = ModelCalls.loader(StudyFile.read(file), request).load(Kind.TRIALS, true);
            return new MatWriter()
                    .addStructs(
                            "value",
                            cohort.sessions().stream()
                                    .map(session -> session(
                                            session.screened(Adapt.OFFLINE, request.notices())
                                                    .domain(),
                                            cohort.recipe()))
                                    .toList());
        }
        Reading reading = request.find("study").isPresent()
                ? StudyFile.read(request.path("study")).reading()
                : Reading.parse(request.text("layout", ""));
        return new MatWriter().add("value", MatWriter.of(Recordings.read(file, reading, request.notices())));
    }

    static MatWriter compare(Request request) {
        Pipeline pipeline = Pipeline.parse(request.text("pipeline"));
        Function<MatNode, Agreement> against = theirs -> {
            Problem problem = request.require("input").isText()
                    ? Problem.read(
                            request.path("input"),
                            request.find("target").map(MatNode::text),
                            pipeline,
                            request.notices())
                    : Problem.of(request.require("input"));
            return new StageComparison(
                            pipeline,
                            new Saved(theirs, request.texts("map")),
                            request.find("tolerance").map(MatNode::number))
                    .run(problem.withLabelled(request.integer("labelled", 0, 0)), request.notices());
        };
        MatNode theirs = request.require("theirs");
        Agreement agreement = theirs.isText()
                ? Saved.read(request.path("theirs"), request.notices(), against)
                : against.apply(theirs);
        return new MatWriter().add("value", agreement.toMat());
    }

    private static MatWriter session(Domain domain, Recipe recipe) {
        MatWriter session = SessionMat.of(domain.where(label -> label != Domain.REST), recipe);
        Domain rest = domain.where(label -> label == Domain.REST);
        return session.add("subject", domain.subject())
                .add("session", domain.session())
                .add(
                        "rest",
                        rest.size() == 0
                                ? new MatArray(new int[2], new double[0])
                                : MatArray.of(Sessions.matrices(rest.data())));
    }
}
