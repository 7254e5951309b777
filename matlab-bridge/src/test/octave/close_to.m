function close_to(actual, expected, tolerance)
%CLOSE_TO Assert equal sizes, and a difference that is small against the largest value.
assert(isequal(size(actual), size(expected)), 'The size is %s, not %s.', mat2str(size(actual)), mat2str(size(expected)));
assert(all(abs(actual(:) - expected(:)) <= tolerance * max(abs(expected(:)))), ...
    'The largest difference is %g.', max(abs(actual(:) - expected(:))));
end
