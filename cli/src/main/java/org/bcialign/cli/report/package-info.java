/** An evaluation as one self-contained page. */
package org.bcialign.cli.report;
