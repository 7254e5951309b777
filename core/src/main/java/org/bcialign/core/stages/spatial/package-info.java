/** Stages that learn spatial filters: the kinds of CSP, and xDAWN. */
package org.bcialign.core.stages.spatial;
