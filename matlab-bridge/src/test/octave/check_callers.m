function check_callers()
%CHECK_CALLERS A process that never starts, a call from a callback, tables, and built-in models on arrays.
home = getenv('BCIALIGN_HOME');
mkdir('silent');
file = fopen('silent/bcialign', 'w');
fprintf(file, '#!/bin/sh\necho Still waiting.\nwhile [ -d "$2" ]; do sleep 0.1; done\n');
fclose(file);
assert(system('chmod +x silent/bcialign') == 0);
setenv('BCIALIGN_HOME', fullfile(pwd, 'silent'));
setenv('BCIALIGN_MATLAB_TIMEOUT', '0.5');
refused(@() bcialign.distance(1, 2), 'bcialign:java', 'did not start in time');
setenv('BCIALIGN_HOME', home);
setenv('BCIALIGN_MATLAB_TIMEOUT', '');

% MATLAB runs callbacks within pause. Octave has no timers, so here pause itself is the callback.
global callbacks
callbacks = 0;
mkdir('timer');
file = fopen('timer/pause.m', 'w');
fprintf(file, '%s\n', 'function pause(seconds)', 'global callbacks', 'callbacks = callbacks + 1;', ...
    'refused(@() bcialign.distance(1, 1), ''bcialign:usage'', ''still waiting'');', 'builtin(''pause'', seconds);', 'end');
fclose(file);
warning('off', 'Octave:shadowed-function');
addpath('timer');
close_to(bcialign.distance(1, exp(1)), 1, 1e-12);
rmpath('timer');
assert(callbacks > 0);

assert(isequal(bcialign.internal.plain(table({'y'}, {'a'; 'b'})), {'a'; 'b'}));
assert(isequal(bcialign.internal.plain(table({'a', 'b'}, int8([1; 2]), [0.5; 4])), [1 0.5; 2 4]));
assert(isequal(bcialign.internal.plain(table({'y', 'who'}, [1; 2], {'a'; 'b'})), struct('y', [1; 2], 'who', {{'a'; 'b'}})));
fieldtrip = struct('trial', 0, 'label', 0, 'trialinfo', table({'y', 'who'}, [1; 2], {'a'; 'b'}));
assert(isequal(getfield(bcialign.internal.plain(fieldtrip), 'trialinfo'), [1; 2]));

% Simulated: imagining the left hand weakens the rhythm at C4, and the right hand that at C3.
randn('state', 1);
right = mod(1:20, 2)' == 0;
X = randn(2, 640, 20);
X(1, :, right) = 0.5 * X(1, :, right);
X(2, :, ~right) = 0.5 * X(2, :, ~right);
assert(isequal(strcmp(bcialign.predict('builtin:hands', X, 'rate', 128, 'channels', {'C3', 'C4'}), 'right'), right));
refused(@() bcialign.predict('builtin:hands', X, 'channels', {'C3', 'C4'}), 'bcialign:input', '''rate''');
refused(@() bcialign.predict('builtin:hands', X, 'rate', 128), 'bcialign:input', 'no names');

% Simulated: a peak at 0.3 s follows the flashes of the row and the column that are meant.
stimuli = repmat([1 4 2 3 5], 1, 3 * 6);
letter = kron(1:3, ones(1, 30));
meant = [2 1 1; 3 5 4];
target = stimuli == meant(1, letter) | stimuli == meant(2, letter);
X = randn(3, 64, 90) + bsxfun(@times, 2 * exp(-(((0:63) / 64 - 0.3) / 0.08) .^ 2), reshape(target, 1, 1, []));
options = {'rate', 64, 'grid', {'a', 'b', 'c'; 'né', 'e', 'f'}, 'stimuli', stimuli};
[~, corrected, details] = bcialign.spell('builtin:speller', X, options{:}, 'letter', letter);
assert(strcmp(corrected, 'nécb') && isequal(details.sequences, [6; 6; 6]));
refused(@() bcialign.spell('builtin:speller', X, options{:}), 'bcialign:input', 'each of the 90 flashes');
end
