/** Builds the adapter for a user's OpenViBE or BCI2000, puts it in place, and takes it out again. */
package org.bcialign.workflow.install;
