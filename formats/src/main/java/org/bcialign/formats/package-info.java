/**
 * Internal, with every package below it: files in and out. {@link org.bcialign.formats.Recordings} opens a recording
 * of any format.
 */
package org.bcialign.formats;
