/** Internal: the Java side of the MATLAB package, the comparison with other scripts, and exports as MAT-files. */
package org.bcialign.matlab;
