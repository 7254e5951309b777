/** Reads EDF, BDF and GDF, and writes EDF+. */
package org.bcialign.formats.recording.edf;
