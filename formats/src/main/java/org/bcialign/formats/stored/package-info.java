/** Models and session states as versioned, checksummed files. Every released version must stay readable. */
package org.bcialign.formats.stored;
