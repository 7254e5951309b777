function [given, options, allowed] = training_data(inputs, last, example)
%TRAINING_DATA Tell (study, pipeline, ...) from (X, y, pipeline, ...).
bcialign.internal.require(numel(inputs), 1, example);
if ischar(inputs{1}) || isa(inputs{1}, 'string')
    names = {'study', last};
    allowed = {'exclude'};
else
    names = {'X', 'y', last};
    allowed = {'subject', 'session', 'classes', 'rate', 'channels', 'band', 'window', 'paradigm'};
end
inputs(end + 1:numel(names)) = {[]};
given = reshape([names; inputs(1:numel(names))], 1, []);
options = inputs(numel(names) + 1:end);
end
