package org.bcialign.matlab;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.align.Whitening;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.geometry.TangentSpace;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Parallel;
import org.bcialign.formats.mat.MatArray;
import org.bcialign.formats.mat.MatArrays;
import org.bcialign.formats.mat.MatWriter;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The calls on covariance matrices. A matrix with NaN, or the zeros of a flat trial, gives NaN. */
final class GeometryCalls {
    /** Of the trace. Below this an eigenvalue is rounding, even that of single precision. */
    private static final double SINGULAR = 1e-13;

    private GeometryCalls() {}

    static MatWriter covariances(Request request) {
        Recording trials = Sessions.one(request.require("X"), Optional.empty());
        return Sessions.add(new MatWriter(), "C", Whitening.covariances(Sessions.data(trials)));
    }

    static MatWriter mean(Request request) {
        String metric = request.choice("metric", "riemann", "logeuclid", "euclid");
        return new MatWriter().add("M", mean(usable(matrices(request, "C"), request), metric, request));
    }

    static MatWriter distance(Request request) {
        List<Matrix> a = matrices(request, "A");
        List<Matrix> b = matrices(request, "B");
        if (a.get(0).rows() != b.get(0).rows() || (a.size() != b.size() && Math.min(a.size(), b.size()) > 1)) {
            throw new InputException("A is " + MatArray.of(a) + " and B is " + MatArray.of(b)
                    + ". Give matrices of one size, and either equally many or a single one on one side.");
        }
        UnaryOperator<Matrix> definite =
                repair(usable(Stream.concat(a.stream(), b.stream()).toList(), request), request);
        return new MatWriter()
                .add(
                        "d",
                        MatArray.column(IntStream.range(0, Math.max(a.size(), b.size()))
                                .mapToDouble(i -> {
                                    Matrix first = a.get(i % a.size());
                                    Matrix second = b.get(i % b.size());
                                    return isUsable(first) && isUsable(second)
                                            ? Spd.distance(definite.apply(first), definite.apply(second))
                                            : Double.NaN;
                                })
                                .toArray()));
    }

    static MatWriter tangent(Request request) {
        List<Matrix> all = matrices(request, "C");
        List<Matrix> usable = usable(all, request);
        int size = all.get(0).rows();
        Matrix reference;
        UnaryOperator<Matrix> definite;
        if (request.find("M").isPresent()) {
            List<Matrix> given = matrices(request, "M");
            if (given.size() != 1 || given.get(0).rows() != size || !isUsable(given.get(0))) {
                throw request.require("M")
                        .unfit("one covariance matrix of " + size + " x " + size + ", not zero and without NaN");
            }
            definite = repair(Stream.concat(usable.stream(), given.stream()).toList(), request);
            reference = definite.apply(given.get(0));
        } else {
            definite = repair(usable, request);
            reference = mean(usable, "riemann", request);
        }
        TangentSpace space = TangentSpace.at(reference);
        Matrix unknown = Matrix.zeros(1, size * (size + 1) / 2).times(Double.NaN);
        return new MatWriter()
                .add(
                        "F",
                        Matrix.stack(Parallel.map(
                                all, c -> isUsable(c) ? space.vectors(List.of(definite.apply(c))) : unknown)))
                .add("M", reference);
    }

    private static Matrix mean(List<Matrix> matrices, String metric, Request request) {
        return switch (metric) {
            case "euclid" -> Means.euclid(matrices);
            case "logeuclid" ->
                Means.logEuclid(matrices.stream().map(repair(matrices, request)).toList());
            default ->
                Means.riemann(matrices.stream().map(repair(matrices, request)).toList(), request.notices());
        };
    }

    /** Leaves definite matrices exactly as they are, however ill-conditioned, and else repairs them as a pipeline does. */
    private static UnaryOperator<Matrix> repair(List<Matrix> matrices, Request request) {
        Matrix identity = Matrix.identity(matrices.get(0).rows());
        if (matrices.stream()
                .allMatch(c -> Kernels.active().isPositiveDefinite(c.plus(-SINGULAR * c.trace(), identity)))) {
            return UnaryOperator.identity();
        }
        request.notices()
                .warn(
                        "Some matrices are singular, as after re-referencing or with few samples. They were filled or shrunk first.");
        return Support.of(matrices)::definite;
    }

    /** Trials stand for their covariances, but a square array is meant as covariances and must be that. */
    private static List<Matrix> matrices(Request request, String name) {
        Recording given = Sessions.one(request.require(name), Optional.empty());
        if (request.require(name).isNumeric()
                && given.segments().get(0).columns() == given.channels().size()) {
            MatArrays.requireCovariances(given.segments(), name);
        }
        return Whitening.covariances(Sessions.data(given));
    }

    private static boolean isUsable(Matrix c) {
        return c.isFinite() && c.trace() > 0;
    }

    private static List<Matrix> usable(List<Matrix> matrices, Request request) {
        List<Matrix> usable = matrices.stream().filter(GeometryCalls::isUsable).toList();
        if (usable.isEmpty()) {
            throw new InputException(
                    "Every matrix is zero or holds NaN or infinite values. Remove the channels that have them.");
        }
        if (usable.size() < matrices.size()) {
            request.notices()
                    .warn("NaN, infinite values or only zeros are in " + (matrices.size() - usable.size())
                            + " of the matrices, which were left out.");
        }
        return usable;
    }
}
