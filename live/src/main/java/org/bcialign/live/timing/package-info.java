/** Counts a stream's samples by their time stamps: which were lost, and at which sample an event lies. */
package org.bcialign.live.timing;
