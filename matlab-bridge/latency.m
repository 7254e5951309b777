% Times small calls, against the first one, which starts Java.
% Run it as: octave-cli matlab-bridge/latency.m
addpath(fullfile(fileparts(mfilename('fullpath')), 'toolbox'));
X = randn(22, 250, 20);
started = tic;
model = bcialign.train(X, repmat([1; 2], 10, 1), 'ea-csp-lda');
first = toc(started);
fprintf('The first call: %.0f ms. Then 50 calls each, on simulated trials of 22 x 250 x 20:\n', 1000 * first);
C = bcialign.covariances(X);
calls = {@() bcialign.distance(C(:, :, 1), C(:, :, 2)), @() bcialign.align(X, 'ea'), @() bcialign.predict(model, X)};
for k = 1:numel(calls)
    seconds = zeros(1, 50);
    for n = 1:numel(seconds)
        started = tic;
        calls{k}();
        seconds(n) = toc(started);
    end
    fprintf('%-52s median %5.1f ms (1/%.0f of the first), slowest %5.1f ms\n', func2str(calls{k}), ...
        1000 * median(seconds), first / median(seconds), 1000 * max(seconds));
end
