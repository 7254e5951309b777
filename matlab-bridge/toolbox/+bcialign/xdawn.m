function [W, Z, P] = xdawn(X, y, varargin)
%XDAWN Spatial filters that enhance the evoked response of each class.
%   [W, Z, P] = bcialign.xdawn(X, y) takes trials with one label each. W is
%   channels x filters, each of unit length, class after class. Z(:,:,k) is
%   W' * X(:,:,k). P is filters x samples: each class's mean trial through its
%   own filters.
%
%   Labels are as for bcialign.csp.
%
%   Options, as name-value pairs:
%     'filters'  Per class. Default: 2.
%     'classes'  The labels to use, in order. Default: unique(y).
%
%   See also bcialign.csp.
bcialign.internal.require(nargin, 1, '[W, Z] = bcialign.xdawn(X, y)');
allowed = {'filters', 'classes'};
if nargin < 2
    y = [];
elseif bcialign.internal.is_option(y, allowed)
    varargin = [{y}, varargin];
    y = [];
end
reply = bcialign.internal.call('xdawn', {'X', X, 'y', y}, varargin, allowed);
W = reply.W;
Z = reply.Z;
P = reply.P;
end
