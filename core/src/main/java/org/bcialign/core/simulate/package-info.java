/** Simulated subjects, for the demo, the tests and the benchmarks. */
package org.bcialign.core.simulate;
