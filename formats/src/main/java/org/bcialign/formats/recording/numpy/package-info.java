/** NumPy's arrays, alone or in an archive, which are read as the variables of a MAT-file are. */
package org.bcialign.formats.recording.numpy;
