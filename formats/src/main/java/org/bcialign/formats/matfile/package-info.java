/** The MAT-file as a container of variables, of every version. It knows nothing of EEG. */
package org.bcialign.formats.matfile;
