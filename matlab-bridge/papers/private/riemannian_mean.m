function M = riemannian_mean(C)
%RIEMANNIAN_MEAN Gradient descent on the sum of squared distances, with a step that shrinks on overshooting.
M = mean(C, 3);
step = 1;
previous = Inf;
for iteration = 1:500
    root = spd_function(M, @sqrt);
    W = spd_function(M, @(v) v .^ -0.5);
    direction = mean(each_page(@(c) spd_function(W * c * W, @log), C), 3);
    residual = norm(direction, 'fro');
    if residual < 1e-9
        return
    elseif residual > 0.9 * previous
        step = 0.7 * step;
    end
    previous = residual;
    M = root * spd_function(step * direction, @exp) * root;
end
warning('bcialign:notice', 'A Riemannian mean did not converge (residual %.1e).', residual);
end
