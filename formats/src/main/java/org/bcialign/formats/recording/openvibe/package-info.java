/** Reads OpenViBE's stream files. */
package org.bcialign.formats.recording.openvibe;
