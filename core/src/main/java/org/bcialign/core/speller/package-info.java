/** A P300 speller's grid, its letters, and what it asks of a decoder that can learn from them. */
package org.bcialign.core.speller;
