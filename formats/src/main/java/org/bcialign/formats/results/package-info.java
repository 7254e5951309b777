/** The tables of an evaluation, and the journal from which a stopped one goes on. */
package org.bcialign.formats.results;
