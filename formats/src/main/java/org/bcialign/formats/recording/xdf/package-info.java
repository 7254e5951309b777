/** Reads the files of Lab Streaming Layer's recorder. */
package org.bcialign.formats.recording.xdf;
