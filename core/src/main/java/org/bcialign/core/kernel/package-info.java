/** The tuned matrix products and decompositions, each beside a plain version that the tests compare it with. */
package org.bcialign.core.kernel;
