/** Small operations on matrices that hold one trial per row. It uses only the kernels. */
package org.bcialign.core.linalg;
