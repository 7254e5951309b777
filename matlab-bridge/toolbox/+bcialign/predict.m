function [labels, scores, probabilities, details] = predict(model, X, varargin)
%PREDICT Decode one session of a new person.
%   labels = bcialign.predict(model, X) gives one label per trial, as numbers or
%   as a cell array of characters, like the labels that were trained on. The
%   model is what bcialign.train gave, or a model file's name. X is trials,
%   covariances, an EEGLAB or FieldTrip struct, or the name or names of
%   recordings. Pass the whole session: it is aligned on its own trials.
%
%   The models 'builtin:hands', 'builtin:speller' and 'builtin:ssvep(13,17,21)'
%   need no training. They fit themselves to the signal, so an array needs
%   'rate', and for the hands 'channels'. Its trials are raw and start at the cue.
%
%   [labels, scores, probabilities, details] = bcialign.predict(...) also gives
%   the scores (with two classes, positive for the second), the probabilities
%   (trials x classes), and each trial's onset, true label and flag. A flagged
%   trial has the label NaN or ''.
%
%   Options, as name-value pairs:
%     'adapt'         'offline' (the default), or 'causal': trial k uses trials
%                     1 to k, as a live session does.
%     'abstain'       A probability, below which a trial gets no label and the
%                     flag 'unsure'.
%     'preprocessed'  true if X is filtered and cut already. A session that
%                     bcialign.read gave of a study says so itself.
%     'events'        Further event codes that start a trial of unknown class.
%     'rate', 'channels'  Those of an array, if they are not the model's.
%
%   See also bcialign.train, bcialign.spell.
bcialign.internal.require(nargin, 2, 'labels = bcialign.predict(model, X)');
[given, allowed] = bcialign.internal.new_person(model, X, {'adapt', 'abstain'}, {});
reply = bcialign.internal.call('predict', given, varargin, allowed);
details = reply.predictions;
labels = details.predicted;
scores = details.score;
probabilities = details.probabilities;
end
