/** Stages that make one domain resemble another by its covariances: ea, ra, la and stretch. */
package org.bcialign.core.stages.alignment;
