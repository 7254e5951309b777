/** Cuts recordings into epochs, and flags those that are artefacts. */
package org.bcialign.core.epoch;
