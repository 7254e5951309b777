/** Stages that adapt the feature vectors of the sources to the target, such as MEKT, JDA and wAR. */
package org.bcialign.core.stages.adaptation;
