package org.bcialign.core.kernel;

/**
 * The innermost loops, each on {@link #width} independent problems at once.
 *
 * <p>Every implementation does the same operations in the same order within a lane. A result is therefore the same to
 * the last bit whichever of them computed it, and whatever filled the other lanes.
 */
interface Lanes {
    int width();

    /** Computes two columns of a product, each a lane group wide, for the rows from one up to another. */
    void multiply(Panel panel, int fromRow, int toRow);

    /** Turns a row's entries left of the diagonal into the Householder vector u that clears all but their last. */
    void reflector(Batch batch, int row);

    /** Puts A u in the scratch vector, for the batch's reflection u and the block A of a symmetric matrix above a row. */
    void project(Batch batch, double[] symmetric, int row);

    /** Turns that A u into the vector q for which the block, reflected from both sides, is A + u q' + q u'. */
    void pair(Batch batch, int row);

    /** Adds u q' + q u' to the block. */
    void reflect(Batch batch, double[] symmetric, int row);

    /** Multiplies a matrix's rows, from one up to another, by a row's reflection, from the right. */
    void accumulate(Batch batch, double[] target, int row, int fromRow, int toRow);

    /**
     * Zeroes the negligible off-diagonal entries from a row on, and finds each lane's first unreduced block and its
     * Wilkinson shift. Where none is left, the block's first row is also its last.
     */
    void aim(Batch batch, int fromRow);

    /** One implicit QL step on each lane's own range of the tridiagonal matrix. All ranges lie within these rows. */
    void sweep(Batch batch, int first, int last);

    /** Applies the last sweep's rotations to the eigenvectors. */
    void rotate(Batch batch, int first, int last);

    /** Factors the tridiagonal matrix T + s I as L D L', for each of the four present shifts s. */
    void factor(Batch batch, TridiagonalLogarithm terms);

    /** Adds the weighted inverses of those four matrices to the lower triangle of the spare matrix. */
    void addInverses(Batch batch, TridiagonalLogarithm terms);
}
