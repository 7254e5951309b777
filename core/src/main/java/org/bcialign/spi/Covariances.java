package org.bcialign.spi;

import java.util.Arrays;
import java.util.List;

/** One symmetric, positive semi-definite matrix per trial. */
public record Covariances(List<Matrix> matrices) implements Data {
    public Covariances {
        matrices = List.copyOf(matrices);
    }

    @Override
    public Kind kind() {
        return Kind.COVARIANCES;
    }

    @Override
    public int size() {
        return matrices.size();
    }

    @Override
    public Covariances select(int... trials) {
        return new Covariances(Arrays.stream(trials).mapToObj(matrices::get).toList());
    }
}
