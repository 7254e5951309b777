/** Opens a live session in this process or on a server, and plays recordings through it. */
package org.bcialign.workflow.live;
