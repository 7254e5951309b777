/** Means, distances and the tangent space of covariance matrices. It knows nothing of stages. */
package org.bcialign.core.geometry;
