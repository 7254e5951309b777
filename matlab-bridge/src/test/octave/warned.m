function warned(call, words)
%WARNED Assert that a call gives a warning with these words, or with empty words, that it gives none.
printed = evalc('call();');
assert(isempty(words) == isempty(printed) && (isempty(words) || ~isempty(strfind(printed, words))), ...
    'Expected the warning "%s", but got: %s', words, printed);
end
