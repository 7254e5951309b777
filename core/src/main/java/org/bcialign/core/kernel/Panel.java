package org.bcialign.core.kernel;

/** Where the operands of a product lie: a whole left factor, and two columns of the right factor and of the result. */
final class Panel {
    /** Row by row, {@link #depth} to a row. */
    final double[] left;

    final int depth;
    double[] right;
    int rightFirst;
    int rightSecond;
    int rightStep;
    double[] result;
    int resultFirst;
    int resultSecond;
    int resultStep;

    Panel(double[] left, int depth) {
        this.left = left;
        this.depth = depth;
    }

    /** Sets where the two columns start, and the distance from one of their rows to the next. */
    void from(double[] values, int first, int second, int step) {
        right = values;
        rightFirst = first;
        rightSecond = second;
        rightStep = step;
    }

    void into(double[] values, int first, int second, int step) {
        result = values;
        resultFirst = first;
        resultSecond = second;
        resultStep = step;
    }
}
