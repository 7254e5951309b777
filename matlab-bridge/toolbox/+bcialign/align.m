function [A, W] = align(X, method, varargin)
%ALIGN Whiten a session by its own mean covariance.
%   A = bcialign.align(X, 'ea') aligns the trials X (channels x samples x
%   trials) so that their mean covariance is the identity. Covariance matrices
%   give aligned covariance matrices. An EEGLAB or FieldTrip struct gives an
%   array, and a cell array of sessions gives a cell array.
%
%   The method is 'ea' (the default), 'ra' or 'ra(mean=logeuclid)'.
%
%   [A, W] = bcialign.align(...) also gives the whitener: A(:,:,k) = W * X(:,:,k).
%
%   Options, as name-value pairs:
%     'reference'  Other epochs to take the mean from, such as rest.
%     'adapt'      'offline' (the default), or 'causal': trial k uses trials 1
%                  to k, and W is the last whitener.
%     'flagged'    'keep' (the default) or 'drop'.
%
%   Flat trials, artefacts and trials with NaN stay out of the mean, with a
%   warning. They keep their place in A unless 'flagged' is 'drop'.
%
%   See also bcialign.csp, bcialign.train.
bcialign.internal.require(nargin, 1, 'A = bcialign.align(X, ''ea'')');
allowed = {'reference', 'adapt', 'flagged'};
if nargin < 2
    method = 'ea';
elseif bcialign.internal.is_option(method, allowed)
    varargin = [{method}, varargin];
    method = 'ea';
end
reply = bcialign.internal.call('align', {'X', X, 'method', method}, varargin, allowed);
if reply.several
    A = reshape({reply.sessions.A}, size(X));
    W = reshape({reply.sessions.W}, size(X));
else
    A = reply.sessions.A;
    W = reply.sessions.W;
end
end
