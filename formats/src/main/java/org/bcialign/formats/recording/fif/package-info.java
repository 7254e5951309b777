/** The FIF files of MNE and Neuromag: raw data, epochs and event lists. */
package org.bcialign.formats.recording.fif;
