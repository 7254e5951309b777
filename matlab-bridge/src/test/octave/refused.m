function refused(call, identifier, words)
%REFUSED Assert that a call raises an error with this identifier and these words.
try
    call();
catch failure
    assert(strcmp(failure.identifier, identifier) && ~isempty(strfind(failure.message, words)), ...
        'Expected "%s", but got %s: %s', words, failure.identifier, failure.message);
    return
end
error('%s raised no error.', func2str(call));
end
