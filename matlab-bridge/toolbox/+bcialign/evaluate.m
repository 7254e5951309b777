function [scores, predictions] = evaluate(varargin)
%EVALUATE Score pipelines across subjects or sessions.
%   scores = bcialign.evaluate(X, y, {'csp-lda', 'ea-csp-lda'}) leaves each
%   subject out in turn. X and y are cell arrays with one subject each, as for
%   bcialign.train.
%
%   scores = bcialign.evaluate('study.yaml', pipelines) evaluates a study file.
%   Pipelines that are left out, or [], are 'auto'.
%
%   scores is a struct of columns, with one row per pipeline, session and
%   setting: pipeline, subject, session, labelled, accuracy, balanced_accuracy,
%   auc and others. [scores, predictions] = ... also gives each trial's
%   decision; predictions.row is its row in scores.
%
%   Options, as name-value pairs, beside those of bcialign.train for the data:
%     'protocol'  'cross-subject' (the default), 'cross-session', 'one-to-one'
%                 or 'online'.
%     'adapt'     'offline' or 'causal'.
%     'labelled'  How many of the target's labels the fit gets, as in [0 4 8].
%     'choose'    Which trials get those: 'random' (the default), 'balanced' or
%                 'medoids'.
%     'average'   For ERPs, how many flashes of one stimulus make a trial.
%     'repeats'   How often those trials are drawn. Default: 1.
%     'seed'      For every random choice. Default: 0.
%     'sources'   With a study: another study file, whose subjects are trained on.
%
%   Example, with both sessions of one person in one array:
%     bcialign.evaluate(C, y, 'ra-mdm', 'session', day, 'protocol', 'cross-session')
%
%   See also bcialign.train.
[given, options, allowed] = bcialign.internal.training_data(varargin, 'pipelines', ...
    {'protocol', 'adapt', 'labelled', 'choose', 'repeats', 'average', 'seed', 'sources'}, ...
    'scores = bcialign.evaluate(X, y, ''ea-csp-lda'')');
reply = bcialign.internal.call('evaluate', given, options, allowed);
scores = reply.scores;
predictions = reply.predictions;
end
