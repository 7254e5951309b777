/** Tables, descriptions, warnings and the progress bar, as a terminal shows them. */
package org.bcialign.cli.terminal;
