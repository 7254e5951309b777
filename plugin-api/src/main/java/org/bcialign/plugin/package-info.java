/** Internal: the work behind the C library, the gRPC service and the Java session, in the service's own messages. */
package org.bcialign.plugin;
