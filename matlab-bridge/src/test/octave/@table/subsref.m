function value = subsref(t, index)
if strcmp(index.type, '{}')
    value = t.columns{index.subs{2}};
else
    value = struct('VariableNames', {t.names});
end
end
