/** The classifiers of motor imagery that start from what is known of the brain, and need few sources or none. */
package org.bcialign.core.stages.imagery;
