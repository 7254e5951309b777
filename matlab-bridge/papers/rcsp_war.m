function out = rcsp_war(Xs, ys, Xt, known)
%RCSP_WAR EA, regularised CSP and weighted adaptation regularisation (Wu et al., the pipeline paper).
%   known is the labels of the target's first trials, and must hold both classes.
%   The rest is as for ea_csp_lda. Scores and labels are those of the other trials.
beta = 0.1;
gamma = 0.1;

aligned = cellfun(@euclidean_alignment, Xs, 'UniformOutput', false);
Cs = trial_covariances(cat(3, aligned{:}));
Ct = trial_covariances(euclidean_alignment(Xt));
y = vertcat(ys{:});
out.ea_source = Cs;
out.ea_target = Ct;

% Equations 9 and 10. Beta weighs the sources, as it did for the paper's figures.
channels = size(Cs, 1);
means = cell(1, 2);
for k = 1:2
    own = Ct(:, :, find(known == k)); %#ok<FNDSB>
    C = (beta * sum(Cs(:, :, y == k), 3) + (1 - beta) * sum(own, 3)) / (beta * sum(y == k) + (1 - beta) * size(own, 3));
    means{k} = (1 - gamma) * C + gamma / channels * trace(C) * eye(channels);
end
out.rcsp_filters = csp_filters(means{:});
out.rcsp_source = log_variances(out.rcsp_filters, Cs);
out.rcsp_target = log_variances(out.rcsp_filters, Ct);

out.scores = war(out.rcsp_source, y, out.rcsp_target, known);
out.labels = 1 + (out.scores > 0);
end

function f = war(Fs, ys, Ft, known)
% Equation 15 with the squared loss and the linear kernel, solved for one coefficient per trial.
wt = 10;
sigma = 0.1;
lambda = 10;
unknown = numel(known) + 1:size(Ft, 1);
[w, b] = lda([Fs; Ft(1:numel(known), :)], [ys; known]);
yt = [known; 1 + (Ft(unknown, :) * w + b > 0)];

balanced = @(y) (y == 1) + (y == 2) * sum(y == 1) / sum(y == 2);
E = diag([balanced(ys); wt * balanced(known); zeros(numel(unknown), 1)]);

% Each term is the squared gap between two means of f. The marginal one counts once per class.
gap = @(inSource, inTarget) [inSource / sum(inSource); -inTarget / sum(inTarget)];
gaps = [sqrt(2) * gap(ys > 0, yt > 0), gap(ys == 1, yt == 1), gap(ys == 2, yt == 2)];

K = [Fs; Ft] * [Fs; Ft]';
alpha = ((E + lambda * (gaps * gaps')) * K + sigma * eye(size(K))) \ (E * (2 * [ys; yt] - 3));
f = K(numel(ys) + unknown, :) * alpha;
end
