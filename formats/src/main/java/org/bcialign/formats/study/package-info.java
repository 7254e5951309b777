/** Reads a study file, and loads the recordings that it names into epochs. */
package org.bcialign.formats.study;
