function [W, F, Ftest] = csp(X, y, varargin)
%CSP Common spatial patterns and their features.
%   [W, F] = bcialign.csp(X, y) takes trials or covariances with one label each.
%   W is channels x filters: each of unit length, class after class, the
%   strongest first. F is trials x filters: the natural logarithm of each
%   variance over their sum. More than two classes go one against the rest.
%
%   Labels are numbers or a cell array of characters, and NaN or '' is no label.
%   An EEGLAB or FieldTrip struct brings its own when y is [] or left out.
%
%   Options, as name-value pairs:
%     'filters'  Per class. Default: 3.
%     'classes'  The labels to use, in order. Default: unique(y).
%     'test'     Further trials, whose features are the third result.
%     'log'      10 gives log10.
%     'centre'   false takes the features from X * X', without removing each
%                channel's mean. The filters stay the same.
%
%   'log', 10, 'centre', false gives the features of He and Wu's CSPfeature.m,
%   whose columns are ours in the order [1 2 3 6 5 4].
%
%   Example:
%     [~, Ftrain, Ftest] = bcialign.csp(Xtrain, ytrain, 'test', Xtest);
%
%   See also bcialign.align, bcialign.xdawn.
bcialign.internal.require(nargin, 1, '[W, F] = bcialign.csp(X, y)');
allowed = {'filters', 'classes', 'test', 'log', 'centre'};
if nargin < 2
    y = [];
elseif bcialign.internal.is_option(y, allowed)
    varargin = [{y}, varargin];
    y = [];
end
reply = bcialign.internal.call('csp', {'X', X, 'y', y}, varargin, allowed);
W = reply.W;
F = reply.F;
Ftest = reply.Ftest;
end
