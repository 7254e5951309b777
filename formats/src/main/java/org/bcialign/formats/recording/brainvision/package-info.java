/** Reads BrainVision headers, markers and data. */
package org.bcialign.formats.recording.brainvision;
