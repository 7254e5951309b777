/** Completes a recording from the files that BIDS keeps beside it. */
package org.bcialign.formats.recording.bids;
