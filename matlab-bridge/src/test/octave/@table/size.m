function count = size(t, axis)
counts = [size(t.columns{1}, 1), numel(t.columns)];
count = counts(axis);
end
