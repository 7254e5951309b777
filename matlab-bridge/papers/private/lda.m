function [w, b] = lda(F, y, shrunk)
%LDA F * w + b is the log odds of class 2, with empirical priors.
%   The covariance is pooled, or else the priors' mix of what shrunk gives for each class.
[first, second] = deal(F(y == 1, :), F(y == 2, :));
[n1, n2] = deal(size(first, 1), size(second, 1));
if nargin < 3
    S = ((n1 - 1) * cov(first) + (n2 - 1) * cov(second)) / (n1 + n2 - 2);
else
    S = (n1 * shrunk(first) + n2 * shrunk(second)) / (n1 + n2);
end
w = S \ (mean(second) - mean(first))';
b = log(n2 / n1) - (mean(first) + mean(second)) * w / 2;
end
