function d = distance(A, B)
%DISTANCE The Riemannian distance between covariance matrices.
%   d = bcialign.distance(A, B) is norm(log(eig(A, B))).
%
%   If A or B is channels x channels x trials, d is a column with one distance
%   per trial: to the single matrix on the other side, or pair by pair.
%
%   See also bcialign.spdmean.
bcialign.internal.require(nargin, 2, 'd = bcialign.distance(A, B)');
reply = bcialign.internal.call('distance', {'A', A, 'B', B}, {}, {});
d = reply.d;
end
