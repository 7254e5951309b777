/**
 * Watches one person's epochs for faults, and mends them before any pipeline sees them. Live sessions and prediction
 * from files share it. An epoch without a fault passes as it is.
 */
package org.bcialign.core.quality;
