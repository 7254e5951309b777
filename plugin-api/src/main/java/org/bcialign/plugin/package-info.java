/**
 * Internal: the Java side of the C library. Built libraries load {@code Boot} by its full name, so that class must
 * stay here.
 */
package org.bcialign.plugin;
