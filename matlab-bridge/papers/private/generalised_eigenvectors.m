function V = generalised_eigenvectors(A, B)
%GENERALISED_EIGENVECTORS Solve A v = lambda B v, with the largest lambda first.
%   They keep the sign and scale that eig gives them, which bcialign.compare allows for.
[V, D] = eig((A + A') / 2, (B + B') / 2);
[~, order] = sort(diag(D), 'descend');
V = V(:, order);
end
