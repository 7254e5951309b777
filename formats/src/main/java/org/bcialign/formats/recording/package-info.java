/**
 * What the readers of recordings share: their interface, time stamps, gaps and trigger channels. Each format has a
 * package below this one.
 */
package org.bcialign.formats.recording;
