/** Stages that hold other pipelines, and join or calibrate their results. */
package org.bcialign.core.stages.ensemble;
