package org.bcialign.matlab;

import java.util.List;
import java.util.Optional;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.stages.alignment.Centre;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.mat.MatArrays;
import org.bcialign.formats.recording.mat.MatlabEeg;
import org.bcialign.spi.Matrix;
import org.bcialign.workflow.CovarianceGeometry;

/** The calls on covariance matrices. A matrix with NaN, or the zeros of a flat trial, gives NaN. */
final class GeometryCalls {
    private GeometryCalls() {}

    static MatWriter covariances(Request request) {
        Recording trials = MatlabEeg.one(request.require("X"), Optional.empty());
        return MatlabEeg.add(new MatWriter(), "C", Spd.covariances(MatlabEeg.data(trials)));
    }

    static MatWriter mean(Request request) {
        String metric = request.choice("metric", "riemann", "logeuclid", "euclid");
        return new MatWriter()
                .add("M", new CovarianceGeometry(request.notices()).mean(matrices(request, "C"), Centre.named(metric)));
    }

    static MatWriter distance(Request request) {
        return new MatWriter()
                .add(
                        "d",
                        MatArray.column(new CovarianceGeometry(request.notices())
                                .distances(matrices(request, "A"), matrices(request, "B"))));
    }

    static MatWriter tangent(Request request) {
        List<Matrix> given = request.find("M").isPresent() ? matrices(request, "M") : List.of();
        if (given.size() > 1) {
            throw request.require("M").unfit("one covariance matrix");
        }
        CovarianceGeometry.Tangent tangent = new CovarianceGeometry(request.notices())
                .tangent(matrices(request, "C"), given.stream().findFirst());
        return new MatWriter().add("F", tangent.vectors()).add("M", tangent.reference());
    }

    /** Trials stand for their covariances, but a square array is meant as covariances and must be that. */
    private static List<Matrix> matrices(Request request, String name) {
        Recording given = MatlabEeg.one(request.require(name), Optional.empty());
        if (request.require(name).isNumeric()
                && given.segments().get(0).columns() == given.channels().size()) {
            MatArrays.requireCovariances(given.segments(), name);
        }
        return Spd.covariances(MatlabEeg.data(given));
    }
}
