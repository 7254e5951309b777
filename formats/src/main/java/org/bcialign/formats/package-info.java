/** Internal, with every package below it: anything here may change in any release. */
package org.bcialign.formats;
