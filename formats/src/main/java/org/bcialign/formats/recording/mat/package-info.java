/** Finds EEG among MATLAB variables: plain arrays, EEGLAB, FieldTrip and the layouts of public data sets. */
package org.bcialign.formats.recording.mat;
