function B = spd_function(A, f)
%SPD_FUNCTION A function of a symmetric matrix, through its eigenvalues.
[V, D] = eig((A + A') / 2);
B = V * diag(f(diag(D))) * V';
end
