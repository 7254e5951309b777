package org.bcialign.core.speller;

/**
 * A place in a speller's grid.
 *
 * @param row from 1, as is the column
 */
public record Cell(int row, int column) {}
