function [given, allowed] = new_person(model, X, own, ofArrays)
%NEW_PERSON The arguments that name a model and the session to decode, as files or as an array.
%   own names the caller's further options, and ofArrays those that files do not take.
if isstruct(model) && isscalar(model) && isfield(model, 'model')
    % As load gives it.
    model = model.model;
end
if isstruct(model) && isscalar(model) && isfield(model, 'stored')
    model = struct('stored', model.stored);
end
X = bcialign.internal.plain(X);
if ischar(X) || iscellstr(X)
    given = {'model', model, 'files', X};
    allowed = [own, {'events'}];
else
    given = {'model', model, 'X', X};
    allowed = [own, {'preprocessed', 'events', 'rate', 'channels'}, ofArrays];
end
end
