package org.bcialign.spi;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** One value per trial, in one of the forms of {@link Kind}. */
public sealed interface Data permits Trials, Covariances, Features, Decisions {
    Kind kind();

    /** The number of trials. */
    int size();

    /** The given trials, in the given order. */
    Data select(int... trials);

    /** Joins one or more parts of the same kind. */
    static Data concat(List<? extends Data> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        return switch (parts.get(0).kind()) {
            case TRIALS ->
                new Trials(
                        parts.stream()
                                .flatMap(part -> ((Trials) part).signals().stream())
                                .toList(),
                        ((Trials) parts.get(0)).rate());
            case COVARIANCES ->
                new Covariances(parts.stream()
                        .flatMap(part -> ((Covariances) part).matrices().stream())
                        .toList());
            case FEATURES -> new Features(stack(parts, part -> ((Features) part).vectors()));
            case DECISIONS ->
                new Decisions(
                        stack(parts, part -> ((Decisions) part).probabilities()),
                        parts.stream()
                                .flatMapToDouble(part -> Arrays.stream(((Decisions) part).scores()))
                                .toArray());
        };
    }

    private static Matrix stack(List<? extends Data> parts, Function<Data, Matrix> rows) {
        return Matrix.stack(
                parts.stream().filter(part -> part.size() > 0).map(rows).toList());
    }
}
