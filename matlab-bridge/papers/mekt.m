function out = mekt(Xs, ys, Xt)
%MEKT Manifold embedded knowledge transfer (Zhang and Wu 2020), in the notation of Xu et al. 2022.
%   The arguments and the result are as for ea_csp_lda.
%
%   Four choices follow the figures that were published, and not the equations: the
%   Laplacian is not normalised, both scatters have one weight, 0.001 I is added, and
%   the first two of the five rounds use no pseudo-labels.
[beta, gamma, theta, q] = deal(0.01, 0.1, 20, 10);
y = vertcat(ys{:});

out.ra_source = cellfun(@(X) riemannian_alignment(trial_covariances(X)), Xs, 'UniformOutput', false);
out.ra_target = riemannian_alignment(trial_covariances(Xt));
Fs = tangent_vectors(cat(3, out.ra_source{:}));
Ft = tangent_vectors(out.ra_target);
out.ts_source = Fs;
out.ts_target = Ft;

% Equation 18, with one trial per row.
d = size(Fs, 2);
scatter = @(F) cov(F) * (size(F, 1) - 1);
within = scatter(Fs(y == 1, :)) + scatter(Fs(y == 2, :));
B = blkdiag(within, zeros(d));
E = blkdiag(zeros(d), Ft' * laplacian(Ft, 10) * Ft);
G = kron([1, -1; -1, 2], eye(d));
J = blkdiag(beta * (scatter(Fs) - within), scatter(Ft));

guess = zeros(size(Ft, 1), 1);
for turn = 2:5
    % The first round would give what the second does. Equation 11 is the square of this gap.
    gap = [Fs' * [y == 1, y == 2] / numel(y); -Ft' * [guess == 1, guess == 2] / numel(guess)];
    % The trailing eigenvectors of equation 19 lead when its sides are swapped.
    P = generalised_eigenvectors(J, gap * gap' + beta * B + gamma * E + theta * G + 1e-3 * eye(2 * d));
    out.mekt_source = Fs * P(1:d, 1:q);
    out.mekt_target = Ft * P(d + 1:end, 1:q);
    guess = pseudo_labels(out.mekt_source, y, out.mekt_target);
end

[w, b] = lda(out.mekt_source, y, @ledoit_wolf);
out.scores = out.mekt_target * w + b;
out.labels = 1 + (out.scores > 0);
end

function F = tangent_vectors(C)
% Equations 9 and 10: after alignment, the mean is the identity.
upper = triu(true(size(C, 1)));
weights = sqrt(2) - (sqrt(2) - 1) * eye(size(C, 1));
logs = reshape(each_page(@(c) weights .* spd_function(c, @log), C), numel(upper), []);
F = logs(upper(:), :)';
end

function L = laplacian(F, neighbours)
% Equation 13 with sigma = 1. Two trials are joined if either is among the other's nearest.
n = size(F, 1);
squared = bsxfun(@plus, sum(F .^ 2, 2), sum(F .^ 2, 2)') - 2 * (F * F');
squared(1:n + 1:end) = Inf;
sorted = sort(squared, 2);
near = bsxfun(@le, squared, sorted(:, min(neighbours, n - 1)));
W = (near | near') .* exp(-squared / 2);
L = diag(sum(W, 2)) - W;
end

function guess = pseudo_labels(Z, y, unknown)
% LDA with shrunk correlations. Its threshold moves with the second class's share.
[first, second] = deal(Z(y == 1, :), Z(y == 2, :));
w = (schaefer_strimmer(first) + schaefer_strimmer(second)) \ (mean(second) - mean(first))';
threshold = (mean(first) + mean(second)) * w * mean(y == 2);
guess = 1 + (sign(mean(second) * w - threshold) * (unknown * w - threshold) > 0);
end

function S = schaefer_strimmer(F)
% Shrinks each correlation by the correlations' sampling variance over their square.
[n, p] = size(F);
Z = bsxfun(@rdivide, bsxfun(@minus, F, mean(F)), std(F));
spread = n / (n - 1) ^ 3 * ((Z .^ 2)' * Z .^ 2 - (Z' * Z) .^ 2 / n);
R = Z' * Z / (n - 1);
off = ~eye(p);
S = cov(F) .* (1 - off * min(1, sum(spread(off)) / sum(R(off) .^ 2)));
end

function S = ledoit_wolf(F)
% On standardised features, toward the identity.
[n, p] = size(F);
scale = std(F, 1);
Z = bsxfun(@rdivide, bsxfun(@minus, F, mean(F)), scale);
R = Z' * Z / n;
noise = (mean(sum(Z .^ 2, 2) .^ 2) - norm(R, 'fro') ^ 2) / n;
shrinkage = min(1, noise / norm(R - eye(p), 'fro') ^ 2);
S = ((1 - shrinkage) * R + shrinkage * eye(p)) .* (scale' * scale);
end
