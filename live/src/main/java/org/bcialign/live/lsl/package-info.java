/** Lab Streaming Layer's C library, liblsl, as Java objects. */
package org.bcialign.live.lsl;
