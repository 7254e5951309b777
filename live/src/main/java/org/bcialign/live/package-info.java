/** Decodes an amplifier's stream as it comes, and plays a recording as such a stream. */
package org.bcialign.live;
