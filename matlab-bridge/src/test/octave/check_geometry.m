function check_geometry(shared)
%CHECK_GEOMETRY The calls on arrays, against pyRiemann's values and the authors' code.
g = load([shared '/reference/geometry.mat']);
close_to(bcialign.covariances(g.first_trial), g.C(:, :, 1), 1e-12);
close_to(bcialign.spdmean(g.C), g.mean_riemann, 1e-8);
close_to(bcialign.spdmean(g.C, 'logeuclid'), g.mean_logeuclid, 1e-10);
close_to(bcialign.spdmean(g.C, 'Euclid'), g.mean_euclid, 1e-12);
close_to(bcialign.distance(g.C, g.mean_riemann), g.distance_to_mean(:), 1e-8);
close_to(bcialign.tangent(g.C), g.tangent, 1e-8);
close_to(bcialign.tangent(g.C(:, :, 2), g.mean_riemann), g.tangent(2, :), 1e-8);
close_to(bcialign.distance(eye(2), diag([1 1e-9])), log(1e9), 1e-10);
padded = @(C) blkdiag(C, 0);
evalc('d = bcialign.distance(padded(g.C(:, :, 1)), padded(g.mean_riemann));');
close_to(d, g.distance_to_mean(1), 1e-8);
evalc('d = bcialign.distance(cat(3, zeros(2), eye(2)), eye(2));');
assert(isequaln(d, [NaN; 0]));
refused(@() bcialign.tangent(eye(2), zeros(2)), 'bcialign:input', 'not zero');
[A, W] = bcialign.align(g.C, 'ea');
close_to(W, g.ea_whitener, 1e-10);
close_to(mean(A, 3), eye(12), 1e-10);
close_to(bcialign.spdmean(bcialign.align(g.C, 'ra')), eye(12), 1e-8);

p = load([shared '/reference/published-code.mat']);
[~, F, Ftest] = bcialign.csp(p.Cs, p.ys, 'test', p.Ct);
close_to(F(:, [1 2 3 6 5 4]) / log(10), p.csp_source, 1e-8);
close_to(Ftest(:, [1 2 3 6 5 4]) / log(10), p.csp_target, 1e-8);

b = load([shared '/data/bci-iv-2b/B01/01T.mat']);
X = permute(b.data(1:250, :, 1:30), [2 1 3]);
y = b.label(1:30);
[A, W] = bcialign.align(X);
close_to(A(:, :, 7), W * X(:, :, 7), 1e-12);
close_to(bcialign.align(single(X)), A, 1e-5);
close_to(bcialign.align(int16(X * 100)), A, 1e-2);
close_to(bcialign.align(X * 1e-6), A, 1e-10);
both = bcialign.align({X, 5 * X});
close_to(both{2}, A, 1e-10);
[~, W] = bcialign.align(X, 'ea', 'reference', X(:, :, 1:9));
causal = bcialign.align(X, 'Adapt', 'causal');
close_to(causal(:, :, 9), W * X(:, :, 9), 1e-10);

warned(@() bcialign.align(X), '');
warned(@() bcialign.covariances(permute(X(:, 1:20, :), [2 1 3])), '20 channels of only 3 samples');
close_to(bcialign.align(struct('X', X)), A, 0);

[W, F] = bcialign.csp(struct('X', X + 5, 'y', y), 'log', 10, 'centre', false);
close_to(W, bcialign.csp(X, y), 1e-10);
powers = sum((W' * (X(:, :, 4) + 5)) .^ 2, 2)';
close_to(F(4, :), log10(powers / sum(powers)), 1e-12);
refused(@() bcialign.csp(p.Cs, p.ys, 'centre', false), 'bcialign:input', 'centred already');

% Bad trials keep their place and spoil no other.
spoilt = cat(3, X, NaN(3, 250), 1e6 * X(:, :, 1));
lastwarn('');
evalc('B = bcialign.align(spoilt);');
[~, identifier] = lastwarn();
assert(strcmp(identifier, 'bcialign:notice') && all(all(isnan(B(:, :, 31)))));
close_to(B(:, :, [1:30, 32]), cat(3, A, 1e6 * A(:, :, 1)), 1e-10);
close_to(B(:, :, 1:30), A, 1e-10);
referenced = bsxfun(@minus, X, mean(X, 1));
close_to(eig(mean(bcialign.covariances(bcialign.align(referenced, 'ea')), 3)), [0; 1; 1], 1e-8);

[W, Z, P] = bcialign.xdawn(X, y, 'filters', 1);
[V, D] = eig(cov(mean(X(:, :, y == 2), 3)'), cov(reshape(X, 3, [])'));
[~, best] = max(diag(D));
close_to(abs(W(:, 2)), abs(V(:, best)) / norm(V(:, best)), 1e-8);
close_to(P(2, :), mean(Z(2, :, y == 2), 3), 1e-10);

refused(@() bcialign.align(), 'bcialign:usage', 'missing');
refused(@() bcialign.align(X, 'ea', 'adpat', 1), 'bcialign:usage', 'reference, adapt');
refused(@() bcialign.align(X, 'csp'), 'bcialign:input', '''ea'' or ''ra''');
refused(@() bcialign.align([]), 'bcialign:input', 'X is empty');
refused(@() bcialign.align(X * 1i), 'bcialign:input', 'complex');
refused(@() bcialign.align('100%d'), 'bcialign:input', '1 x 5 char');
refused(@() bcialign.align(ones(2, 3, 4, 5)), 'bcialign:input', '2 x 3 x 4 x 5');
refused(@() bcialign.align(@sin), 'bcialign:input', 'struct of EEGLAB');
refused(@() bcialign.spdmean([1 2; 2 1]), 'bcialign:input', 'no covariance');
refused(@() bcialign.spdmean(g.C, 'rieman'), 'bcialign:input', 'Did you mean ''riemann''');
refused(@() bcialign.distance(eye(2), eye(3)), 'bcialign:input', 'one size');
refused(@() bcialign.csp(X, y(1:5)), 'bcialign:input', '5 values for 30 trials');
refused(@() bcialign.csp(X, ones(30, 1)), 'bcialign:input', 'only 1');
end
