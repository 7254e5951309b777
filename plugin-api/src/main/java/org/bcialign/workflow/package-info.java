/**
 * Internal, with every package below it: each job put together once. An entry point parses its input, runs one of
 * these, and gives the result.
 */
package org.bcialign.workflow;
