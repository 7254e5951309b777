/** Holds a pipeline against the stages that another script saved, and says where the two part. */
package org.bcialign.workflow.compare;
