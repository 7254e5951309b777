function model = train(varargin)
%TRAIN Train a pipeline on other people's sessions.
%   model = bcialign.train(X, y, 'ea-csp-lda') takes a cell array of sessions
%   and a cell array of their labels, or one session and its labels. A session
%   is trials, covariances, an EEGLAB or FieldTrip struct, or what bcialign.read
%   gave, and each is aligned on its own. With y = [], structs bring their own
%   labels.
%
%   model = bcialign.train('study.yaml', 'ea-csp-lda') trains on a study file.
%   A pipeline that is left out, or [], is 'auto'. The pipeline 'untrained'
%   takes only the channels, the rate and the classes from the sessions.
%
%   model.stages(k).learnt shows each stage's filters and weights. The struct
%   can be saved and loaded like any other.
%
%   Options, as name-value pairs:
%     'file'      Also writes a model file, for the command line and the hosts.
%     'seed'      For every random choice. Default: 0.
%     'exclude'   Of a study: subjects to leave out.
%   and without a study:
%     'subject', 'session'  A name or number per cell, or per trial of one array.
%     'classes'   The labels or event codes to use, in order. Default: unique(y).
%     'rate'      In Hz. Needed for 'band', 'window' and 'file'.
%     'channels'  Their names, by which a new person's are matched.
%     'band'      [low high] in Hz, for a causal Butterworth filter of order 4.
%     'window'    [start end] in seconds from each event, or from the first
%                 sample of a cut trial.
%     'paradigm'  'motor-imagery' (the default), 'erp', or for SSVEP each
%                 class's frequency in order, as in 'ssvep(13,17,rest)'.
%
%   See also bcialign.predict, bcialign.evaluate.
[given, options, allowed] = bcialign.internal.training_data(varargin, 'pipeline', {'file', 'seed'}, ...
    'model = bcialign.train(X, y, ''ea-csp-lda'')');
reply = bcialign.internal.call('train', given, options, allowed);
model = reply.model;
end
