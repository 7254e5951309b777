/** Finds the signal and the markers among the streams in sight, reads them, and finds them again when they go away. */
package org.bcialign.live.receive;
