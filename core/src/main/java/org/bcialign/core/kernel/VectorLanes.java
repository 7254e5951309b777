package org.bcialign.core.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainLanes}, line for line, on the processor's widest vectors.
 *
 * <p>Only this class needs the incubating module, so it is compiled apart and loaded by name. Its methods stay small
 * and free of branches: a vector that outlives what the compiler inlines becomes an object, a hundred times slower.
 */
final class VectorLanes implements Lanes {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    @Override
    public int width() {
        return WIDTH;
    }

    private static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(SPECIES, values, at);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    public void multiply(Panel panel, int fromRow, int toRow) {
        double[] left = panel.left;
        double[] right = panel.right;
        double[] result = panel.result;
        int depth = panel.depth;
        DoubleVector zero = all(0);
        for (int row = fromRow; row < toRow; row += 4) {
            int row1 = Math.min(row + 1, toRow - 1);
            int row2 = Math.min(row + 2, toRow - 1);
            int row3 = Math.min(row + 3, toRow - 1);
            DoubleVector first0 = zero;
            DoubleVector first1 = zero;
            DoubleVector first2 = zero;
            DoubleVector first3 = zero;
            DoubleVector second0 = zero;
            DoubleVector second1 = zero;
            DoubleVector second2 = zero;
            DoubleVector second3 = zero;
            for (int k = 0, at = 0; k < depth; k++, at += panel.rightStep) {
                DoubleVector x = load(right, panel.rightFirst + at);
                DoubleVector y = load(right, panel.rightSecond + at);
                DoubleVector factor = all(left[row * depth + k]);
                first0 = factor.fma(x, first0);
                second0 = factor.fma(y, second0);
                factor = all(left[row1 * depth + k]);
                first1 = factor.fma(x, first1);
                second1 = factor.fma(y, second1);
                factor = all(left[row2 * depth + k]);
                first2 = factor.fma(x, first2);
                second2 = factor.fma(y, second2);
                factor = all(left[row3 * depth + k]);
                first3 = factor.fma(x, first3);
                second3 = factor.fma(y, second3);
            }
            first0.intoArray(result, panel.resultFirst + row * panel.resultStep);
            first1.intoArray(result, panel.resultFirst + row1 * panel.resultStep);
            first2.intoArray(result, panel.resultFirst + row2 * panel.resultStep);
            first3.intoArray(result, panel.resultFirst + row3 * panel.resultStep);
            second0.intoArray(result, panel.resultSecond + row * panel.resultStep);
            second1.intoArray(result, panel.resultSecond + row1 * panel.resultStep);
            second2.intoArray(result, panel.resultSecond + row2 * panel.resultStep);
            second3.intoArray(result, panel.resultSecond + row3 * panel.resultStep);
        }
    }

    @Override
    public void reflector(Batch batch, int row) {
        double[] a = batch.matrix;
        int u = row * batch.stride;
        int end = row * WIDTH;
        DoubleVector zero = all(0);
        DoubleVector squares = zero;
        for (int k = 0; k < end; k += WIDTH) {
            DoubleVector x = load(a, u + k);
            squares = x.fma(x, squares);
            zero.intoArray(batch.scratch, k);
        }
        DoubleVector last = load(a, u + end - WIDTH);
        DoubleVector root = squares.sqrt();
        DoubleVector length = root.neg().blend(root, last.lt(zero));
        load(a, u + end).intoArray(batch.diagonal, end);
        length.intoArray(batch.beside, end - WIDTH);
        last.sub(length).intoArray(a, u + end - WIDTH);
        all(1).div(squares.sub(last.mul(length)))
                .blend(zero, squares.lt(all(Batch.VANISHING)))
                .intoArray(batch.weights, end);
    }

    @Override
    public void project(Batch batch, int row) {
        double[] a = batch.matrix;
        double[] p = batch.scratch;
        int u = row * batch.stride;
        for (int j = 0, at = 0; j < row * WIDTH; j += WIDTH, at += batch.stride) {
            DoubleVector uj = load(a, u + j);
            DoubleVector sum = load(a, at + j).mul(uj);
            for (int k = 0; k < j; k += WIDTH) {
                DoubleVector x = load(a, at + k);
                sum = x.fma(load(a, u + k), sum);
                x.fma(uj, load(p, k)).intoArray(p, k);
            }
            sum.intoArray(p, j);
        }
    }

    @Override
    public void reflect(Batch batch, int row) {
        double[] a = batch.matrix;
        double[] q = batch.scratch;
        int u = row * batch.stride;
        int end = row * WIDTH;
        DoubleVector weight = load(batch.weights, end);
        DoubleVector along = all(0);
        for (int k = 0; k < end; k += WIDTH) {
            along = load(a, u + k).fma(load(q, k), along);
        }
        along = along.mul(weight).mul(all(0.5));
        for (int j = 0, at = 0; j < end; j += WIDTH, at += batch.stride) {
            DoubleVector uj = load(a, u + j);
            DoubleVector qj = along.mul(uj).sub(load(q, j)).mul(weight);
            qj.intoArray(q, j);
            for (int k = 0; k <= j; k += WIDTH) {
                uj.fma(load(q, k), qj.fma(load(a, u + k), load(a, at + k))).intoArray(a, at + k);
            }
        }
    }

    @Override
    public void accumulate(Batch batch, int row) {
        double[] a = batch.matrix;
        int u = row * batch.stride;
        int end = row * WIDTH;
        DoubleVector weight = load(batch.weights, end).neg();
        DoubleVector zero = all(0);
        for (int j = 0; j < row; j += 2) {
            int upper = j * batch.stride;
            int lower = Math.min(j + 1, row - 1) * batch.stride;
            DoubleVector upperSum = zero;
            DoubleVector lowerSum = zero;
            for (int k = 0; k < end; k += WIDTH) {
                DoubleVector uk = load(a, u + k);
                upperSum = load(a, upper + k).fma(uk, upperSum);
                lowerSum = load(a, lower + k).fma(uk, lowerSum);
            }
            upperSum = upperSum.mul(weight);
            lowerSum = lowerSum.mul(weight);
            for (int k = 0; k < end; k += WIDTH) {
                DoubleVector uk = load(a, u + k);
                DoubleVector x = upperSum.fma(uk, load(a, upper + k));
                DoubleVector y = lowerSum.fma(uk, load(a, lower + k));
                x.intoArray(a, upper + k);
                y.intoArray(a, lower + k);
            }
        }
    }

    /** Outside its own range a lane keeps its state, and its rotation is the identity. */
    @Override
    public void sweep(Batch batch, int first, int last) {
        double[] d = batch.diagonal;
        double[] e = batch.beside;
        DoubleVector zero = all(0);
        DoubleVector one = all(1);
        DoubleVector middle = load(batch.middle, 0);
        DoubleVector reach = load(batch.reach, 0);
        DoubleVector sine = one;
        DoubleVector cosine = one;
        DoubleVector p = zero;
        DoubleVector g = load(batch.bulge, 0);
        for (int i = last - 1; i >= first; i--) {
            int at = i * WIDTH;
            VectorMask<Double> inside = all(i).sub(middle).abs().lt(reach);
            DoubleVector ei = load(e, at);
            DoubleVector f = sine.mul(ei);
            DoubleVector b = cosine.mul(ei);
            DoubleVector length = g.fma(g, f.mul(f)).sqrt();
            load(e, at + WIDTH).blend(length, inside).intoArray(e, at + WIDTH);
            sine = one.blend(f.div(length), inside);
            cosine = one.blend(g.div(length), inside);
            DoubleVector before = load(d, at + WIDTH);
            DoubleVector below = before.sub(p);
            DoubleVector r = load(d, at).sub(below).fma(sine, cosine.mul(b.add(b)));
            p = p.blend(sine.mul(r), inside);
            before.blend(below.add(p), inside).intoArray(d, at + WIDTH);
            g = g.blend(cosine.mul(r).sub(b), inside);
            zero.blend(sine, inside).intoArray(batch.sines, at);
            cosine.intoArray(batch.cosines, at);
        }
        g.intoArray(batch.bulge, 0);
        p.intoArray(batch.correction, 0);
    }

    @Override
    public void rotate(Batch batch, int first, int last) {
        double[] z = batch.matrix;
        int end = batch.size * WIDTH;
        for (int i = last - 1; i >= first; i--) {
            DoubleVector sine = load(batch.sines, i * WIDTH);
            DoubleVector negated = sine.neg();
            DoubleVector cosine = load(batch.cosines, i * WIDTH);
            int upper = i * batch.stride;
            int lower = upper + batch.stride;
            for (int k = 0; k < end; k += WIDTH) {
                DoubleVector x = load(z, upper + k);
                DoubleVector y = load(z, lower + k);
                sine.fma(x, cosine.mul(y)).intoArray(z, lower + k);
                negated.fma(y, cosine.mul(x)).intoArray(z, upper + k);
            }
        }
    }

    @Override
    public void compose(Batch batch, int row) {
        double[] z = batch.matrix;
        int next = Math.min(row + 1, batch.size - 1);
        DoubleVector zero = all(0);
        for (int column = 0; column <= next * WIDTH; column += 2 * WIDTH) {
            int beside = Math.min(column + WIDTH, next * WIDTH);
            DoubleVector upperLeft = zero;
            DoubleVector upperRight = zero;
            DoubleVector lowerLeft = zero;
            DoubleVector lowerRight = zero;
            for (int k = 0, at = 0; k < batch.size * WIDTH; k += WIDTH, at += batch.stride) {
                DoubleVector value = load(batch.scratch, k);
                DoubleVector upper = load(z, at + row * WIDTH).mul(value);
                DoubleVector lower = load(z, at + next * WIDTH).mul(value);
                DoubleVector x = load(z, at + column);
                DoubleVector y = load(z, at + beside);
                upperLeft = upper.fma(x, upperLeft);
                upperRight = upper.fma(y, upperRight);
                lowerLeft = lower.fma(x, lowerLeft);
                lowerRight = lower.fma(y, lowerRight);
            }
            upperLeft.intoArray(batch.spare, row * batch.stride + column);
            upperRight.intoArray(batch.spare, row * batch.stride + beside);
            lowerLeft.intoArray(batch.spare, next * batch.stride + column);
            lowerRight.intoArray(batch.spare, next * batch.stride + beside);
        }
    }
}
