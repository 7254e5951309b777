function [scores, means] = mdm(C, y, unknown)
%MDM The squared Riemannian distance to the first class's mean, less that to the second's.
means = cat(3, riemannian_mean(C(:, :, y == 1)), riemannian_mean(C(:, :, y == 2)));
squared = @(c, k) sum(log(real(eig(c, means(:, :, k)))) .^ 2);
scores = reshape(each_page(@(c) squared(c, 1) - squared(c, 2), unknown), [], 1);
end
