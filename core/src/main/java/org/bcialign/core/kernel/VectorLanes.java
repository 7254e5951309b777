package org.bcialign.core.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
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
    private static final int GROUP = LogarithmRule.GROUP * WIDTH;

    // Loops advance by these, which the compiler does not take for constants. It would otherwise unroll each loop and
    // wrap it in two more, which is slow to compile and, for rows this short, slow to run.
    private final int step;
    private final int unit;

    VectorLanes() {
        step = WIDTH;
        unit = 1;
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void multiply(Panel panel, int fromRow, int toRow) {
        double[] left = panel.left;
        double[] right = panel.right;
        double[] result = panel.result;
        int depth = panel.depth;
        DoubleVector zero = broadcast(SPECIES, 0.0);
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
            for (int k = 0, at = 0; k < depth; k += unit, at += panel.rightStep) {
                DoubleVector x = fromArray(SPECIES, right, panel.rightFirst + at);
                DoubleVector y = fromArray(SPECIES, right, panel.rightSecond + at);
                DoubleVector factor = broadcast(SPECIES, left[row * depth + k]);
                first0 = factor.fma(x, first0);
                second0 = factor.fma(y, second0);
                factor = broadcast(SPECIES, left[row1 * depth + k]);
                first1 = factor.fma(x, first1);
                second1 = factor.fma(y, second1);
                factor = broadcast(SPECIES, left[row2 * depth + k]);
                first2 = factor.fma(x, first2);
                second2 = factor.fma(y, second2);
                factor = broadcast(SPECIES, left[row3 * depth + k]);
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
        DoubleVector zero = broadcast(SPECIES, 0.0);
        DoubleVector squares = zero;
        for (int k = 0; k < end; k += step) {
            DoubleVector x = fromArray(SPECIES, a, u + k);
            squares = x.fma(x, squares);
        }
        DoubleVector last = fromArray(SPECIES, a, u + end - WIDTH);
        DoubleVector root = squares.sqrt();
        DoubleVector length = root.neg().blend(root, last.lt(zero));
        fromArray(SPECIES, a, u + end).intoArray(batch.diagonal, end);
        length.intoArray(batch.beside, end - WIDTH);
        last.sub(length).intoArray(a, u + end - WIDTH);
        broadcast(SPECIES, 1.0)
                .div(squares.sub(last.mul(length)))
                .blend(zero, squares.lt(broadcast(SPECIES, Batch.VANISHING)))
                .intoArray(batch.weights, end);
    }

    @Override
    public void project(Batch batch, double[] a, int row) {
        double[] u = batch.reflection;
        double[] p = batch.scratch;
        DoubleVector zero = broadcast(SPECIES, 0.0);
        for (int j = 0; j < row; j += 4 * unit) {
            int at0 = j * batch.stride;
            int at1 = Math.min(j + 1, row - 1) * batch.stride;
            int at2 = Math.min(j + 2, row - 1) * batch.stride;
            int at3 = Math.min(j + 3, row - 1) * batch.stride;
            DoubleVector u0 = fromArray(SPECIES, u, j * WIDTH);
            DoubleVector u1 = fromArray(SPECIES, u, (j + 1) * WIDTH);
            DoubleVector u2 = fromArray(SPECIES, u, (j + 2) * WIDTH);
            DoubleVector u3 = fromArray(SPECIES, u, (j + 3) * WIDTH);
            DoubleVector sum0 = zero;
            DoubleVector sum1 = zero;
            DoubleVector sum2 = zero;
            DoubleVector sum3 = zero;

            for (int k = 0; k < Math.min(j + 4, row) * WIDTH; k += step) {
                DoubleVector uk = fromArray(SPECIES, u, k);
                DoubleVector x0 = fromArray(SPECIES, a, at0 + k);
                DoubleVector x1 = fromArray(SPECIES, a, at1 + k);
                DoubleVector x2 = fromArray(SPECIES, a, at2 + k);
                DoubleVector x3 = fromArray(SPECIES, a, at3 + k);
                sum0 = x0.fma(uk, sum0);
                sum1 = x1.fma(uk, sum1);
                sum2 = x2.fma(uk, sum2);
                sum3 = x3.fma(uk, sum3);
                x3.fma(u3, x2.fma(u2, x1.fma(u1, x0.fma(u0, fromArray(SPECIES, p, k)))))
                        .intoArray(p, k);
            }
            sum0.intoArray(p, j * WIDTH);
            sum1.intoArray(p, (j + 1) * WIDTH);
            sum2.intoArray(p, (j + 2) * WIDTH);
            sum3.intoArray(p, (j + 3) * WIDTH);
        }
    }

    @Override
    public void reflect(Batch batch, double[] a, int row) {
        double[] u = batch.reflection;
        double[] q = batch.scratch;
        int stride = batch.stride;
        for (int j = 0; j < row; j += 4 * unit) {
            int j1 = Math.min(j + 1, row - 1);
            int j2 = Math.min(j + 2, row - 1);
            int j3 = Math.min(j + 3, row - 1);
            DoubleVector u0 = fromArray(SPECIES, u, j * WIDTH);
            DoubleVector u1 = fromArray(SPECIES, u, j1 * WIDTH);
            DoubleVector u2 = fromArray(SPECIES, u, j2 * WIDTH);
            DoubleVector u3 = fromArray(SPECIES, u, j3 * WIDTH);
            DoubleVector q0 = fromArray(SPECIES, q, j * WIDTH);
            DoubleVector q1 = fromArray(SPECIES, q, j1 * WIDTH);
            DoubleVector q2 = fromArray(SPECIES, q, j2 * WIDTH);
            DoubleVector q3 = fromArray(SPECIES, q, j3 * WIDTH);

            for (int k = 0; k <= j3 * WIDTH; k += step) {
                DoubleVector uk = fromArray(SPECIES, u, k);
                DoubleVector qk = fromArray(SPECIES, q, k);
                DoubleVector x0 = u0.fma(qk, q0.fma(uk, fromArray(SPECIES, a, j * stride + k)));
                DoubleVector x1 = u1.fma(qk, q1.fma(uk, fromArray(SPECIES, a, j1 * stride + k)));
                DoubleVector x2 = u2.fma(qk, q2.fma(uk, fromArray(SPECIES, a, j2 * stride + k)));
                DoubleVector x3 = u3.fma(qk, q3.fma(uk, fromArray(SPECIES, a, j3 * stride + k)));
                x0.intoArray(a, j * stride + k);
                x1.intoArray(a, j1 * stride + k);
                x2.intoArray(a, j2 * stride + k);
                x3.intoArray(a, j3 * stride + k);
            }
        }
    }

    @Override
    public void pair(Batch batch, int row) {
        double[] u = batch.reflection;
        double[] q = batch.scratch;
        int end = row * WIDTH;
        DoubleVector weight = fromArray(SPECIES, batch.weights, end);
        DoubleVector along = broadcast(SPECIES, 0.0);
        for (int k = 0; k < end; k += step) {
            along = fromArray(SPECIES, u, k).fma(fromArray(SPECIES, q, k), along);
        }
        along = along.mul(weight).mul(broadcast(SPECIES, 0.5));
        for (int k = 0; k < end; k += step) {
            along.mul(fromArray(SPECIES, u, k))
                    .sub(fromArray(SPECIES, q, k))
                    .mul(weight)
                    .intoArray(q, k);
        }
    }

    @Override
    public void accumulate(Batch batch, double[] a, int row, int fromRow, int toRow) {
        double[] vectors = batch.matrix;
        int u = row * batch.stride;
        int end = row * WIDTH;
        DoubleVector weight = fromArray(SPECIES, batch.weights, end).neg();
        DoubleVector zero = broadcast(SPECIES, 0.0);
        for (int j = fromRow; j < toRow; j += 2) {
            int upper = j * batch.stride;
            int lower = Math.min(j + 1, toRow - 1) * batch.stride;
            DoubleVector upperSum = zero;
            DoubleVector lowerSum = zero;
            for (int k = 0; k < end; k += step) {
                DoubleVector uk = fromArray(SPECIES, vectors, u + k);
                upperSum = fromArray(SPECIES, a, upper + k).fma(uk, upperSum);
                lowerSum = fromArray(SPECIES, a, lower + k).fma(uk, lowerSum);
            }
            upperSum = upperSum.mul(weight);
            lowerSum = lowerSum.mul(weight);
            for (int k = 0; k < end; k += step) {
                DoubleVector uk = fromArray(SPECIES, vectors, u + k);
                DoubleVector x = upperSum.fma(uk, fromArray(SPECIES, a, upper + k));
                DoubleVector y = lowerSum.fma(uk, fromArray(SPECIES, a, lower + k));
                x.intoArray(a, upper + k);
                y.intoArray(a, lower + k);
            }
        }
    }

    @Override
    public void aim(Batch batch, int fromRow) {
        DoubleVector zero = broadcast(SPECIES, 0.0);
        DoubleVector epsilon = broadcast(SPECIES, Batch.EPSILON);
        DoubleVector floor = fromArray(SPECIES, batch.floor, 0);
        DoubleVector end = broadcast(SPECIES, batch.size - 1.0);
        DoubleVector first = end;
        DoubleVector last = end;
        DoubleVector below = fromArray(SPECIES, batch.diagonal, (batch.size - 1) * WIDTH);
        DoubleVector atEnd = below;
        DoubleVector across = zero;
        DoubleVector gap = zero;
        DoubleVector beside = zero;
        for (int i = batch.size - 2; i >= fromRow; i -= unit) {
            DoubleVector row = broadcast(SPECIES, (double) i);
            DoubleVector d = fromArray(SPECIES, batch.diagonal, i * WIDTH);
            DoubleVector e = fromArray(SPECIES, batch.beside, i * WIDTH);
            VectorMask<Double> negligible =
                    e.abs().compare(VectorOperators.LE, d.abs().add(below.abs()).fma(epsilon, floor));
            e.blend(zero, negligible).intoArray(batch.beside, i * WIDTH);
            end = end.blend(row, negligible);
            atEnd = atEnd.blend(d, negligible);
            first = row.blend(first, negligible);
            last = end.blend(last, negligible);
            across = atEnd.sub(d).blend(across, negligible);
            gap = below.sub(d).blend(gap, negligible);
            beside = e.blend(beside, negligible);
            below = d;
        }
        first.intoArray(batch.first, 0);
        last.intoArray(batch.last, 0);
        DoubleVector half = gap.mul(broadcast(SPECIES, 0.5));
        DoubleVector square = beside.mul(beside);
        DoubleVector root = half.fma(half, square).sqrt();
        across.add(square.div(half.add(root.blend(root.neg(), half.lt(zero))))).intoArray(batch.bulge, 0);
    }

    /** Outside its own range a lane keeps its state, and its rotation is the identity. */
    @Override
    public void sweep(Batch batch, int first, int last) {
        double[] d = batch.diagonal;
        double[] e = batch.beside;
        DoubleVector zero = broadcast(SPECIES, 0.0);
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector top = fromArray(SPECIES, batch.first, 0);
        DoubleVector bottom = fromArray(SPECIES, batch.last, 0);
        DoubleVector sine = one;
        DoubleVector cosine = one;
        DoubleVector p = zero;
        DoubleVector g = fromArray(SPECIES, batch.bulge, 0);
        for (int i = last - 1; i >= first; i -= unit) {
            int at = i * WIDTH;
            DoubleVector middle = broadcast(SPECIES, i + 0.5);
            VectorMask<Double> inside = middle.sub(top).mul(middle.sub(bottom)).lt(zero);
            DoubleVector ei = fromArray(SPECIES, e, at);
            DoubleVector f = sine.mul(ei);
            DoubleVector b = cosine.mul(ei);
            DoubleVector length = g.fma(g, f.mul(f)).sqrt();
            fromArray(SPECIES, e, at + WIDTH).blend(length, inside).intoArray(e, at + WIDTH);
            sine = one.blend(f.div(length), inside);
            cosine = one.blend(g.div(length), inside);
            DoubleVector before = fromArray(SPECIES, d, at + WIDTH);
            DoubleVector below = before.sub(p);
            DoubleVector r = fromArray(SPECIES, d, at).sub(below).fma(sine, cosine.mul(b.add(b)));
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
        for (int column = 0; column < batch.size * WIDTH; column += 4 * step) {
            int at = last * batch.stride + column;
            DoubleVector y0 = fromArray(SPECIES, z, at);
            DoubleVector y1 = fromArray(SPECIES, z, at + WIDTH);
            DoubleVector y2 = fromArray(SPECIES, z, at + 2 * WIDTH);
            DoubleVector y3 = fromArray(SPECIES, z, at + 3 * WIDTH);
            for (int i = (last - 1) * WIDTH; i >= first * WIDTH; i -= step, at -= batch.stride) {
                DoubleVector sine = fromArray(SPECIES, batch.sines, i);
                DoubleVector cosine = fromArray(SPECIES, batch.cosines, i);
                DoubleVector x0 = fromArray(SPECIES, z, at - batch.stride);
                DoubleVector x1 = fromArray(SPECIES, z, at - batch.stride + WIDTH);
                DoubleVector x2 = fromArray(SPECIES, z, at - batch.stride + 2 * WIDTH);
                DoubleVector x3 = fromArray(SPECIES, z, at - batch.stride + 3 * WIDTH);
                cosine.fma(y0, sine.mul(x0)).intoArray(z, at);
                cosine.fma(y1, sine.mul(x1)).intoArray(z, at + WIDTH);
                cosine.fma(y2, sine.mul(x2)).intoArray(z, at + 2 * WIDTH);
                cosine.fma(y3, sine.mul(x3)).intoArray(z, at + 3 * WIDTH);
                DoubleVector negated = sine.neg();
                y0 = negated.fma(y0, cosine.mul(x0));
                y1 = negated.fma(y1, cosine.mul(x1));
                y2 = negated.fma(y2, cosine.mul(x2));
                y3 = negated.fma(y3, cosine.mul(x3));
            }
            y0.intoArray(z, at);
            y1.intoArray(z, at + WIDTH);
            y2.intoArray(z, at + 2 * WIDTH);
            y3.intoArray(z, at + 3 * WIDTH);
        }
    }

    @Override
    public void factor(Batch batch, TridiagonalLogarithm terms) {
        DoubleVector minusOne = broadcast(SPECIES, -1.0);
        DoubleVector before = broadcast(SPECIES, 0.0);
        for (int i = 0, at = 0; i < batch.size * WIDTH; i += step) {
            DoubleVector d = fromArray(SPECIES, batch.diagonal, i);
            DoubleVector e = fromArray(SPECIES, batch.beside, i);
            for (int term = 0; term < GROUP; term += step, at += step) {
                DoubleVector shifted = d.add(fromArray(SPECIES, terms.shifts, term));
                DoubleVector negated = minusOne.div(before.fma(fromArray(SPECIES, terms.ratios, at), shifted));
                e.mul(negated).intoArray(terms.ratios, at + GROUP);
                fromArray(SPECIES, terms.weights, term).mul(negated).intoArray(terms.pivots, at);
            }
            before = e;
        }
    }

    @Override
    public void addInverses(Batch batch, TridiagonalLogarithm terms) {
        double[] ratios = terms.ratios;
        double[] pivots = terms.pivots;
        double[] sum = batch.spare;
        for (int at = batch.size * GROUP - WIDTH; at >= 0; at -= step) {
            DoubleVector ratio = fromArray(SPECIES, ratios, at + GROUP);
            ratio.mul(ratio)
                    .fma(fromArray(SPECIES, pivots, at + GROUP), fromArray(SPECIES, pivots, at))
                    .intoArray(pivots, at);
        }
        for (int row = 0; row < batch.size; row += unit) {
            int from = row * GROUP;
            DoubleVector x0 = fromArray(SPECIES, pivots, from);
            DoubleVector x1 = fromArray(SPECIES, pivots, from + WIDTH);
            DoubleVector x2 = fromArray(SPECIES, pivots, from + 2 * WIDTH);
            DoubleVector x3 = fromArray(SPECIES, pivots, from + 3 * WIDTH);
            for (int at = row * (batch.stride + WIDTH); from >= 0; from -= GROUP * unit, at -= WIDTH) {
                x0.add(x1).add(x2.add(x3)).add(fromArray(SPECIES, sum, at)).intoArray(sum, at);
                x0 = x0.mul(fromArray(SPECIES, ratios, from));
                x1 = x1.mul(fromArray(SPECIES, ratios, from + WIDTH));
                x2 = x2.mul(fromArray(SPECIES, ratios, from + 2 * WIDTH));
                x3 = x3.mul(fromArray(SPECIES, ratios, from + 3 * WIDTH));
            }
        }
    }
}
