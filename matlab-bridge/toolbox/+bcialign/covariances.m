function C = covariances(X)
%COVARIANCES The covariance of each trial.
%   C = bcialign.covariances(X) takes channels x samples x trials, or an EEGLAB
%   or FieldTrip struct, and gives channels x channels x trials. C(:,:,k) is
%   cov(X(:,:,k)'): each channel is centred, and the divisor is samples - 1.
%
%   See also bcialign.spdmean, bcialign.tangent.
bcialign.internal.require(nargin, 1, 'C = bcialign.covariances(X)');
reply = bcialign.internal.call('covariances', {'X', X}, {}, {});
C = reply.C;
end
