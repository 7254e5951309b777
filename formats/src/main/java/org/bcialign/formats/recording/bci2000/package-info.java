/** Reads BCI2000's data files, with their parameters and states. */
package org.bcialign.formats.recording.bci2000;
