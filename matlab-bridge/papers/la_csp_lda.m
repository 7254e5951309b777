function out = la_csp_lda(Xs, ys, Xt, known)
%LA_CSP_LDA Label alignment, then CSP and LDA on both domains (He and Wu 2020, label alignment).
%   known is the labels of the target's first trials, and must hold both classes.
%   The rest is as for ea_csp_lda. Scores and labels are those of the other trials.
Ct = trial_covariances(Xt);
labelled = Ct(:, :, 1:numel(known));
out.la_source = cell(size(Xs));
for s = 1:numel(Xs)
    C = trial_covariances(Xs{s});
    for k = 1:2
        % Equations 11 and 12. The target's exponent is +1/2, or A * source * A' would not be the target's mean.
        A = spd_function(log_euclidean_mean(labelled(:, :, known == k)), @sqrt) ...
            * spd_function(log_euclidean_mean(C(:, :, ys{s} == k)), @(v) v .^ -0.5);
        C(:, :, ys{s} == k) = each_page(@(c) A * c * A', C(:, :, ys{s} == k));
    end
    out.la_source{s} = C;
end
out.la_target = Ct;

C = cat(3, out.la_source{:}, labelled);
y = [vertcat(ys{:}); known];
out.ccsp_filters = csp_filters(mean(C(:, :, y == 1), 3), mean(C(:, :, y == 2), 3));
out.ccsp_source = log_variances(out.ccsp_filters, C);
out.ccsp_target = log_variances(out.ccsp_filters, Ct(:, :, numel(known) + 1:end));

[out.clda_weights, b] = lda(out.ccsp_source, y);
out.scores = out.ccsp_target * out.clda_weights + b;
out.labels = 1 + (out.scores > 0);
end

function M = log_euclidean_mean(C)
M = spd_function(mean(each_page(@(c) spd_function(c, @log), C), 3), @exp);
end
