/** Internal: the gRPC service and its client. The .proto files are the contract. */
package org.bcialign.server;
