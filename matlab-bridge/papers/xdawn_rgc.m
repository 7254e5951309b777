function out = xdawn_rgc(Xs, ys, Xt)
%XDAWN_RGC xDAWN and the Riemannian geometry classifier for P300 (Li et al. 2020).
%   The arguments and the result are as for ea_csp_lda; class 2 is the target.
%
%   The class means are stacked on each trial. The paper's text takes the plain
%   covariance of the filtered trial, which does not reach its figures.
X = cat(3, Xs{:});
y = vertcat(ys{:});
background = cov(reshape(X, size(X, 1), [])');
W = [];
prototypes = [];
for k = 1:2
    evoked = mean(X(:, :, y == k), 3);
    V = generalised_eigenvectors(cov(evoked'), background);
    W = [W, V(:, 1:2)]; %#ok<AGROW>
    prototypes = [prototypes; V(:, 1:2)' * evoked]; %#ok<AGROW>
end
out.xdawncov_filters = W;
out.xdawncov_prototypes = prototypes;

stacked = @(trials) each_page(@(x) cov([prototypes; W' * x]'), trials);
out.xdawncov_source = cellfun(stacked, Xs, 'UniformOutput', false);
out.xdawncov_target = stacked(Xt);

out.ra_source = cellfun(@riemannian_alignment, out.xdawncov_source, 'UniformOutput', false);
out.ra_target = riemannian_alignment(out.xdawncov_target);

[out.scores, out.mdm_mean] = mdm(cat(3, out.ra_source{:}), y, out.ra_target);
out.labels = 1 + (out.scores > 0);
end
