function F = log_variances(W, C)
%LOG_VARIANCES Trials x filters: the logarithm of each variance over their sum.
F = reshape(each_page(@(c) log(diag(W' * c * W) / trace(W' * c * W)), C), size(W, 2), [])';
end
