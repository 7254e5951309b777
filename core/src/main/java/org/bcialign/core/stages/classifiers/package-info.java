/** Stages that turn covariances or feature vectors into decisions. */
package org.bcialign.core.stages.classifiers;
