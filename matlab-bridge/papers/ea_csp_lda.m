function out = ea_csp_lda(Xs, ys, Xt)
%EA_CSP_LDA Euclidean alignment, CSP and LDA (He and Wu 2020), for two classes.
%   Xs and ys are cell arrays with each source's trials (channels x samples x
%   trials) and labels (1 or 2). Xt is the target's trials. out holds every
%   stage, under the names that bcialign.compare looks for.
Cs = cellfun(@trial_covariances, Xs, 'UniformOutput', false);
out.cov_source = Cs;
out.cov_target = trial_covariances(Xt);

out.ea_source = cellfun(@euclidean_alignment, Xs, 'UniformOutput', false);
[out.ea_target, out.ea_reference] = euclidean_alignment(Xt);

C = trial_covariances(cat(3, out.ea_source{:}));
y = vertcat(ys{:});
out.csp_filters = csp_filters(mean(C(:, :, y == 1), 3), mean(C(:, :, y == 2), 3));
out.csp_source = log_variances(out.csp_filters, C);
out.csp_target = log_variances(out.csp_filters, trial_covariances(out.ea_target));

[out.lda_weights, out.lda_intercepts] = lda(out.csp_source, y);
out.scores = out.csp_target * out.lda_weights + out.lda_intercepts;
out.labels = 1 + (out.scores > 0);
end
