package org.bcialign.core.kernel;

/** One lane, in scalar arithmetic: for single matrices, and for all work until the vector loops are compiled. */
final class PlainLanes implements Lanes {
    static final Lanes INSTANCE = new PlainLanes();

    private static final int GROUP = LogarithmRule.GROUP;

    private PlainLanes() {}

    @Override
    public int width() {
        return 1;
    }

    @Override
    public void multiply(Panel panel, int fromRow, int toRow) {
        double[] left = panel.left;
        double[] right = panel.right;
        int depth = panel.depth;
        for (int row = fromRow; row < toRow; row += 4) {
            int row1 = Math.min(row + 1, toRow - 1);
            int row2 = Math.min(row + 2, toRow - 1);
            int row3 = Math.min(row + 3, toRow - 1);
            double first0 = 0;
            double first1 = 0;
            double first2 = 0;
            double first3 = 0;
            double second0 = 0;
            double second1 = 0;
            double second2 = 0;
            double second3 = 0;
            for (int k = 0, at = 0; k < depth; k++, at += panel.rightStep) {
                double x = right[panel.rightFirst + at];
                double y = right[panel.rightSecond + at];
                double factor = left[row * depth + k];
                first0 = Math.fma(factor, x, first0);
                second0 = Math.fma(factor, y, second0);
                factor = left[row1 * depth + k];
                first1 = Math.fma(factor, x, first1);
                second1 = Math.fma(factor, y, second1);
                factor = left[row2 * depth + k];
                first2 = Math.fma(factor, x, first2);
                second2 = Math.fma(factor, y, second2);
                factor = left[row3 * depth + k];
                first3 = Math.fma(factor, x, first3);
                second3 = Math.fma(factor, y, second3);
            }
            store(panel, row, first0, second0);
            store(panel, row1, first1, second1);
            store(panel, row2, first2, second2);
            store(panel, row3, first3, second3);
        }
    }

    private static void store(Panel panel, int row, double first, double second) {
        panel.result[panel.resultFirst + row * panel.resultStep] = first;
        panel.result[panel.resultSecond + row * panel.resultStep] = second;
    }

    @Override
    public void reflector(Batch batch, int row) {
        double[] a = batch.matrix;
        int u = row * batch.stride;
        double squares = 0;
        for (int k = 0; k < row; k++) {
            squares = Math.fma(a[u + k], a[u + k], squares);
        }
        double last = a[u + row - 1];
        double length = last < 0 ? Math.sqrt(squares) : -Math.sqrt(squares);
        batch.diagonal[row] = a[u + row];
        batch.beside[row - 1] = length;
        a[u + row - 1] = last - length;
        batch.weights[row] = squares < Batch.VANISHING ? 0 : 1 / (squares - last * length);
    }

    @Override
    public void project(Batch batch, double[] a, int row) {
        double[] u = batch.reflection;
        double[] p = batch.scratch;
        for (int j = 0; j < row; j += 4) {
            int at0 = j * batch.stride;
            int at1 = Math.min(j + 1, row - 1) * batch.stride;
            int at2 = Math.min(j + 2, row - 1) * batch.stride;
            int at3 = Math.min(j + 3, row - 1) * batch.stride;
            double u0 = u[j];
            double u1 = u[j + 1];
            double u2 = u[j + 2];
            double u3 = u[j + 3];
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;

            for (int k = 0; k < Math.min(j + 4, row); k++) {
                double x0 = a[at0 + k];
                double x1 = a[at1 + k];
                double x2 = a[at2 + k];
                double x3 = a[at3 + k];
                sum0 = Math.fma(x0, u[k], sum0);
                sum1 = Math.fma(x1, u[k], sum1);
                sum2 = Math.fma(x2, u[k], sum2);
                sum3 = Math.fma(x3, u[k], sum3);
                p[k] = Math.fma(x3, u3, Math.fma(x2, u2, Math.fma(x1, u1, Math.fma(x0, u0, p[k]))));
            }
            p[j] = sum0;
            p[j + 1] = sum1;
            p[j + 2] = sum2;
            p[j + 3] = sum3;
        }
    }

    @Override
    public void reflect(Batch batch, double[] a, int row) {
        double[] u = batch.reflection;
        double[] q = batch.scratch;
        int stride = batch.stride;
        for (int j = 0; j < row; j += 4) {
            int j1 = Math.min(j + 1, row - 1);
            int j2 = Math.min(j + 2, row - 1);
            int j3 = Math.min(j + 3, row - 1);
            double u0 = u[j];
            double u1 = u[j1];
            double u2 = u[j2];
            double u3 = u[j3];
            double q0 = q[j];
            double q1 = q[j1];
            double q2 = q[j2];
            double q3 = q[j3];

            for (int k = 0; k <= j3; k++) {
                double x0 = Math.fma(u0, q[k], Math.fma(q0, u[k], a[j * stride + k]));
                double x1 = Math.fma(u1, q[k], Math.fma(q1, u[k], a[j1 * stride + k]));
                double x2 = Math.fma(u2, q[k], Math.fma(q2, u[k], a[j2 * stride + k]));
                double x3 = Math.fma(u3, q[k], Math.fma(q3, u[k], a[j3 * stride + k]));
                a[j * stride + k] = x0;
                a[j1 * stride + k] = x1;
                a[j2 * stride + k] = x2;
                a[j3 * stride + k] = x3;
            }
        }
    }

    @Override
    public void pair(Batch batch, int row) {
        double[] u = batch.reflection;
        double[] q = batch.scratch;
        double weight = batch.weights[row];
        double along = 0;
        for (int k = 0; k < row; k++) {
            along = Math.fma(u[k], q[k], along);
        }
        along = along * weight * 0.5;
        for (int k = 0; k < row; k++) {
            q[k] = (along * u[k] - q[k]) * weight;
        }
    }

    @Override
    public void accumulate(Batch batch, double[] a, int row, int fromRow, int toRow) {
        double[] vectors = batch.matrix;
        int u = row * batch.stride;
        double weight = -batch.weights[row];
        for (int j = fromRow; j < toRow; j += 2) {
            int upper = j * batch.stride;
            int lower = Math.min(j + 1, toRow - 1) * batch.stride;
            double upperSum = 0;
            double lowerSum = 0;
            for (int k = 0; k < row; k++) {
                upperSum = Math.fma(a[upper + k], vectors[u + k], upperSum);
                lowerSum = Math.fma(a[lower + k], vectors[u + k], lowerSum);
            }
            upperSum *= weight;
            lowerSum *= weight;
            for (int k = 0; k < row; k++) {
                double x = Math.fma(upperSum, vectors[u + k], a[upper + k]);
                double y = Math.fma(lowerSum, vectors[u + k], a[lower + k]);
                a[upper + k] = x;
                a[lower + k] = y;
            }
        }
    }

    @Override
    public void aim(Batch batch, int fromRow) {
        double[] d = batch.diagonal;
        double[] e = batch.beside;
        int end = batch.size - 1;
        int first = end;
        int last = end;
        for (int i = batch.size - 2; i >= fromRow; i--) {
            if (Math.abs(e[i]) <= Math.fma(Math.abs(d[i]) + Math.abs(d[i + 1]), Batch.EPSILON, batch.floor[0])) {
                e[i] = 0;
                end = i;
            } else {
                first = i;
                last = end;
            }
        }
        batch.first[0] = first;
        batch.last[0] = last;
        if (first < last) {
            double half = (d[first + 1] - d[first]) * 0.5;
            double square = e[first] * e[first];
            double root = Math.sqrt(Math.fma(half, half, square));
            batch.bulge[0] = d[last] - d[first] + square / (half + (half < 0 ? -root : root));
        }
    }

    @Override
    public void sweep(Batch batch, int first, int last) {
        double[] d = batch.diagonal;
        double[] e = batch.beside;
        double sine = 1;
        double cosine = 1;
        double p = 0;
        double g = batch.bulge[0];
        for (int i = last - 1; i >= first; i--) {
            double f = sine * e[i];
            double b = cosine * e[i];
            double length = Math.sqrt(Math.fma(g, g, f * f));
            e[i + 1] = length;
            sine = f / length;
            cosine = g / length;
            double below = d[i + 1] - p;
            double r = Math.fma(d[i] - below, sine, cosine * (b + b));
            p = sine * r;
            d[i + 1] = below + p;
            g = cosine * r - b;
            batch.sines[i] = sine;
            batch.cosines[i] = cosine;
        }
        batch.bulge[0] = g;
        batch.correction[0] = p;
    }

    @Override
    public void rotate(Batch batch, int first, int last) {
        double[] z = batch.matrix;
        for (int column = 0; column < batch.size; column += 4) {
            int at = last * batch.stride + column;
            double y0 = z[at];
            double y1 = z[at + 1];
            double y2 = z[at + 2];
            double y3 = z[at + 3];
            for (int i = last - 1; i >= first; i--, at -= batch.stride) {
                double sine = batch.sines[i];
                double cosine = batch.cosines[i];
                double x0 = z[at - batch.stride];
                double x1 = z[at - batch.stride + 1];
                double x2 = z[at - batch.stride + 2];
                double x3 = z[at - batch.stride + 3];
                z[at] = Math.fma(cosine, y0, sine * x0);
                z[at + 1] = Math.fma(cosine, y1, sine * x1);
                z[at + 2] = Math.fma(cosine, y2, sine * x2);
                z[at + 3] = Math.fma(cosine, y3, sine * x3);
                y0 = Math.fma(-sine, y0, cosine * x0);
                y1 = Math.fma(-sine, y1, cosine * x1);
                y2 = Math.fma(-sine, y2, cosine * x2);
                y3 = Math.fma(-sine, y3, cosine * x3);
            }
            z[at] = y0;
            z[at + 1] = y1;
            z[at + 2] = y2;
            z[at + 3] = y3;
        }
    }

    @Override
    public void factor(Batch batch, TridiagonalLogarithm terms) {
        double before = 0;
        for (int i = 0, at = 0; i < batch.size; i++) {
            double e = batch.beside[i];
            for (int term = 0; term < GROUP; term++, at++) {
                double negated = -1 / Math.fma(before, terms.ratios[at], batch.diagonal[i] + terms.shifts[term]);
                terms.ratios[at + GROUP] = e * negated;
                terms.pivots[at] = terms.weights[term] * negated;
            }
            before = e;
        }
    }

    @Override
    public void addInverses(Batch batch, TridiagonalLogarithm terms) {
        double[] ratios = terms.ratios;
        double[] pivots = terms.pivots;
        for (int at = batch.size * GROUP - 1; at >= 0; at--) {
            pivots[at] = Math.fma(ratios[at + GROUP] * ratios[at + GROUP], pivots[at + GROUP], pivots[at]);
        }
        for (int row = 0; row < batch.size; row++) {
            int from = row * GROUP;
            double x0 = pivots[from];
            double x1 = pivots[from + 1];
            double x2 = pivots[from + 2];
            double x3 = pivots[from + 3];
            for (int at = row * (batch.stride + 1); from >= 0; from -= GROUP, at--) {
                batch.spare[at] += (x0 + x1) + (x2 + x3);
                x0 *= ratios[from];
                x1 *= ratios[from + 1];
                x2 *= ratios[from + 2];
                x3 *= ratios[from + 3];
            }
        }
    }
}
