/**
 * Neural decoders, as a plug-in that uses only {@code org.bcialign.spi}.
 *
 * <p>PyTorch trains them. Decoding is plain Java in double precision, so a host never loads the engine, and a trial's
 * result does not depend on which trials are decoded with it.
 */
package org.bcialign.deep;
