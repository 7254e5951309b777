/**
 * Internal: the Java side of the MATLAB package. Each call reads its arguments from a MAT-file, and runs one workflow.
 */
package org.bcialign.matlab;
