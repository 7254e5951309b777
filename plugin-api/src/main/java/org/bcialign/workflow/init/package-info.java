/** Surveys a folder of recordings, and drafts a study file for it. */
package org.bcialign.workflow.init;
