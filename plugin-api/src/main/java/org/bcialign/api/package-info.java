/**
 * Public: evaluate, train and decode from Java. Start with {@link org.bcialign.api.Study}.
 *
 * <p>Bad input throws {@link org.bcialign.spi.InputException}. Warnings go to the {@link System.Logger} called
 * {@code org.bcialign}, unless {@code withNotices} names another receiver.
 */
package org.bcialign.api;
