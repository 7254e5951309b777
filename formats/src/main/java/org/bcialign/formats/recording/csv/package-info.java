/** Reads tables with one row per sample. */
package org.bcialign.formats.recording.csv;
