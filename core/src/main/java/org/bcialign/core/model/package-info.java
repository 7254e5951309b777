/** A trained model: its preprocessing, its fitted pipeline and where it came from. */
package org.bcialign.core.model;
