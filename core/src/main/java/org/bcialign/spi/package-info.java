/**
 * Public: what a stage is, and the values that flow between stages.
 *
 * <p>To add a stage, implement {@link org.bcialign.spi.Stage} and name the class in {@code
 * META-INF/services/org.bcialign.spi.Stage}. Arrays are shared and not copied, so nobody may change one after
 * handing it over.
 */
package org.bcialign.spi;
