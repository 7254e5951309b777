function W = csp_filters(first, second)
%CSP_FILTERS Three filters from each end, or all of them with six channels or fewer.
V = generalised_eigenvectors(first, second);
channels = size(V, 2);
W = V(:, unique([1:min(3, channels), max(1, channels - 2):channels]));
end
