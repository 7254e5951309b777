/**
 * Internal, with every package below it: the signal, the mathematics and the stages. Nothing here touches a file or
 * the network.
 */
package org.bcialign.core;
