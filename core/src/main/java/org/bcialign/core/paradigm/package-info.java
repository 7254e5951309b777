/**
 * One class per paradigm, with its defaults, its metric, its simulation and the stages of {@code auto}. Other code
 * asks a paradigm, and never tests which one it is.
 */
package org.bcialign.core.paradigm;
