function [given, options, allowed] = training_data(inputs, last, own, example)
%TRAINING_DATA Tell (study, pipeline, ...) from (X, y, pipeline, ...). own names the caller's further options.
bcialign.internal.require(numel(inputs), 1, example);
if ischar(inputs{1}) || isa(inputs{1}, 'string')
    names = {'study', last};
    allowed = [{'exclude'}, own];
else
    names = {'X', 'y', last};
    allowed = [{'subject', 'session', 'classes', 'rate', 'channels', 'band', 'window', 'paradigm'}, setdiff(own, {'sources'})];
end
count = 1;
while count < min(numel(names), numel(inputs)) && ~bcialign.internal.is_option(inputs{count + 1}, allowed)
    count = count + 1;
end
given = reshape([names(1:count); inputs(1:count)], 1, []);
options = inputs(count + 1:end);
end
