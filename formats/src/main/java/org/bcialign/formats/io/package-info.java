/** Reads and writes files within limits, with errors that name their cause. It knows no format. */
package org.bcialign.formats.io;
