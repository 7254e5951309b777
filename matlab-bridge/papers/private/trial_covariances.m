function C = trial_covariances(X)
%TRIAL_COVARIANCES Channels x channels x trials.
C = each_page(@(x) cov(x'), X);
end
