/** Fetches public data sets, and writes their study files. */
package org.bcialign.workflow.download;
