function out = ra_mdm(Xs, ys, Xt)
%RA_MDM Riemannian alignment, then the nearest class mean (Zanini et al. 2018).
%   The arguments and the result are as for ea_csp_lda.
Cs = cellfun(@trial_covariances, Xs, 'UniformOutput', false);
out.cov_source = Cs;
out.cov_target = trial_covariances(Xt);

out.ra_source = cellfun(@riemannian_alignment, Cs, 'UniformOutput', false);
[out.ra_target, out.ra_reference] = riemannian_alignment(out.cov_target);

[out.scores, out.mdm_mean] = mdm(cat(3, out.ra_source{:}), vertcat(ys{:}), out.ra_target);
out.labels = 1 + (out.scores > 0);
end
