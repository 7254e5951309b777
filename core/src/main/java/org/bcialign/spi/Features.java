package org.bcialign.spi;

/**
 * Feature vectors.
 *
 * @param vectors trials x features
 */
public record Features(Matrix vectors) implements Data {
    @Override
    public Kind kind() {
        return Kind.FEATURES;
    }

    @Override
    public int size() {
        return vectors.rows();
    }

    @Override
    public Features select(int... trials) {
        return new Features(vectors.selectRows(trials));
    }
}
