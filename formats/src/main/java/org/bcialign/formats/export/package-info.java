/** Writes recordings, filters, models and results in the forms that the hosts and MATLAB read. */
package org.bcialign.formats.export;
