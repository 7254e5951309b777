/** Writes simulated subjects as files, with a study file over them. */
package org.bcialign.workflow.demo;
