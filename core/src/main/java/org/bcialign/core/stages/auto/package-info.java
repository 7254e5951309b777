/** Stages that stand for a pipeline which the paradigm chooses. */
package org.bcialign.core.stages.auto;
