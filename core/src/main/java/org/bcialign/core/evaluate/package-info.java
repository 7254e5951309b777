/** Protocols, splits, metrics and statistics. It hides each scored label from every fit. */
package org.bcialign.core.evaluate;
