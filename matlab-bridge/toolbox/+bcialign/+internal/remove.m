function remove(file)
%REMOVE Delete a file for good, if it is there.
if exist('OCTAVE_VERSION', 'builtin')
    % Octave's delete would take brackets in the path for a pattern.
    [~] = unlink(file);
elseif bcialign.internal.present(file)
    recycling = recycle('off');
    delete(file);
    recycle(recycling);
end
end
