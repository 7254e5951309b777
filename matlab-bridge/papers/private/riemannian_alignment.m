function [A, R] = riemannian_alignment(C)
%RIEMANNIAN_ALIGNMENT Move covariances so that their Riemannian mean is the identity.
R = riemannian_mean(C);
W = spd_function(R, @(v) v .^ -0.5);
A = each_page(@(c) W * c * W, C);
end
