/** Stages that turn trials into covariances or feature vectors, and that select among features. */
package org.bcialign.core.stages.features;
