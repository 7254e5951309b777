function M = spdmean(C, metric)
%SPDMEAN The mean of covariance matrices.
%   M = bcialign.spdmean(C) is the Riemannian mean of C (channels x channels x
%   trials). Trials in place of C stand for their covariances.
%
%   M = bcialign.spdmean(C, metric) takes 'riemann', 'logeuclid' or 'euclid'.
%
%   A matrix with NaN, or with only zeros, is left out, with a warning.
%
%   See also bcialign.distance, bcialign.tangent.
bcialign.internal.require(nargin, 1, 'M = bcialign.spdmean(C)');
if nargin < 2
    metric = 'riemann';
end
reply = bcialign.internal.call('spdmean', {'C', C, 'metric', metric}, {}, {});
M = reply.M;
end
