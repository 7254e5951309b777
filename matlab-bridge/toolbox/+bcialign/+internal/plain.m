function value = plain(value)
%PLAIN Reduce a value to what every MAT-file can hold: numbers, characters, cells and structs.
if isa(value, 'string') && isscalar(value)
    value = char(value);
elseif isa(value, 'string') || isa(value, 'categorical')
    missing = ismissing(value);
    value = cellstr(value);
    value(missing) = {''};
elseif isa(value, 'table')
    value = plain_table(value);
elseif isnumeric(value) || islogical(value)
    value = full(value);
elseif iscell(value)
    if ~iscellstr(value)
        value = cellfun(@bcialign.internal.plain, value, 'UniformOutput', false);
    end
elseif isstruct(value)
    value = plain_struct(value);
elseif ~ischar(value)
    value = struct('unreadable', class(value));
end
end

function value = plain_table(given)
% One variable stands for itself, and several of numbers for their matrix. Others become the fields of a struct.
columns = cell(1, size(given, 2));
for k = 1:numel(columns)
    columns{k} = bcialign.internal.plain(given{:, k});
end
if isscalar(columns)
    value = columns{1};
elseif all(cellfun(@(column) isnumeric(column) || islogical(column), columns))
    columns = cellfun(@double, columns, 'UniformOutput', false);
    value = [columns{:}];
else
    about = given.Properties;
    value = cell2struct(columns, matlab.lang.makeValidName(about.VariableNames), 2);
end
end

function value = plain_struct(value)
% A toolbox's struct also carries its history, which can be larger than its signal.
if all(isfield(value, {'data', 'srate'}))
    value = keep(value, {'data', 'srate', 'nbchan', 'xmin', 'chanlocs', 'event', 'epoch'});
    value = trim(trim(trim(value, 'chanlocs', {'labels'}), 'event', {'type', 'latency'}), 'epoch', {});
elseif all(isfield(value, {'trial', 'label'}))
    value = keep(value, {'trial', 'label', 'time', 'fsample', 'trialinfo', 'sampleinfo', 'hdr', 'cfg'});
    value = trim(trim(value, 'hdr', {'Fs'}), 'cfg', {'event'});
    for k = 1:numel(value)
        % The first column holds FieldTrip's labels, whatever the others are.
        if isfield(value, 'trialinfo') && isa(value(k).trialinfo, 'table')
            info = value(k).trialinfo;
            value(k).trialinfo = info{:, 1};
        end
    end
end
names = fieldnames(value);
for n = 1:numel(names)
    items = {value.(names{n})};
    if ~all(cellfun('isclass', items, 'double') | cellfun('isclass', items, 'char')) || isscalar(items)
        items = cellfun(@bcialign.internal.plain, items, 'UniformOutput', false);
        [value.(names{n})] = items{:};
    end
end
end

function value = keep(value, names)
value = rmfield(value, setdiff(fieldnames(value), names));
end

function value = trim(value, field, names)
for k = 1:numel(value)
    if isfield(value, field) && isstruct(value(k).(field))
        value(k).(field) = keep(value(k).(field), names);
    end
end
end
