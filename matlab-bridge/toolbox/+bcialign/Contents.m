% BCIALIGN Decode a new person's EEG with a model trained on other people.
%
% Trials are channels x samples x trials. EEGLAB and FieldTrip structs, and
% covariance matrices, are accepted in their place.
%
% Alignment and spatial filters
%   align       - Euclidean or Riemannian alignment of a session.
%   csp         - Common spatial patterns and their features.
%   xdawn       - Spatial filters for evoked responses.
%
% Geometry
%   covariances - The covariance of each trial.
%   spdmean     - The mean of covariance matrices.
%   distance    - The Riemannian distance between covariance matrices.
%   tangent     - Tangent vectors of covariance matrices.
%
% Pipelines
%   train       - Train a pipeline on other people's sessions.
%   predict     - Decode a new person's session.
%   spell       - Spell a new person's P300 session.
%   evaluate    - Score pipelines across subjects or sessions.
%   compare     - Compare a script's stages with bcialign's.
%
% Files and housekeeping
%   read        - Read a recording, or the trials of a study.
%   stop        - End the Java process that answers these calls.
