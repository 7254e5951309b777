function [A, R] = euclidean_alignment(X)
%EUCLIDEAN_ALIGNMENT He and Wu 2020, equations 10 and 11.
R = mean(trial_covariances(X), 3);
W = spd_function(R, @(v) v .^ -0.5);
A = each_page(@(x) W * x, X);
end
