/** Stages that find which of several flickering lights a person looks at. */
package org.bcialign.core.stages.ssvep;
