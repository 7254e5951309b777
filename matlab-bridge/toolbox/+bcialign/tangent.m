function [F, M] = tangent(C, M)
%TANGENT Tangent vectors of covariance matrices.
%   [F, M] = bcialign.tangent(C) maps C (channels x channels x trials) to the
%   tangent space at its Riemannian mean M. F has one row per trial: the upper
%   triangle, by columns, of logm(M^-0.5 * C * M^-0.5), with the off-diagonal
%   entries times sqrt(2).
%
%   F = bcialign.tangent(C, M) uses a given M, such as that of the training set.
%
%   See also bcialign.covariances, bcialign.spdmean.
bcialign.internal.require(nargin, 1, 'F = bcialign.tangent(C)');
if nargin < 2
    M = [];
end
reply = bcialign.internal.call('tangent', {'C', C, 'M', M}, {}, {});
F = reply.F;
M = reply.M;
end
