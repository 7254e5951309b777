/** Parses, checks, fits and stores chains of stages. It finds stages only through the public interface. */
package org.bcialign.core.pipeline;
