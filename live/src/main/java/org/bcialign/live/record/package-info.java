/** Writes streams to an XDF file as they come. */
package org.bcialign.live.record;
