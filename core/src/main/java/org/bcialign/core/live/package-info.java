/** The live session that serves every interface. It turns chunks and marks into the decisions of causal prediction. */
package org.bcialign.core.live;
