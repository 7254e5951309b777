/** Recordings, channels, filters and the checks of raw samples. Files and live streams use the same code. */
package org.bcialign.core.signal;
