function folder = worker(action)
%WORKER Keep one Java process for this session, and give the folder that is shared with it.
%   The process stays through clear all, so that a script which starts with that
%   does not wait for Java each time. It ends, and removes the folder, when this
%   session does.
persistent current busy
switch action
    case 'refuse if busy'
        % Timers and figures run their callbacks while a call waits.
        if ~isempty(current) && busy
            error('bcialign:usage', ['Another call of bcialign is still waiting for its answer. Call it from no timer ' ...
                'or callback in the meantime, or end that call with bcialign.stop.']);
        end
    case 'begin'
        if ~isempty(current) && has_ended(current)
            bcialign.internal.worker('stop');
        end
        if isempty(current)
            current = start();
            mlock();
        end
        busy = true;
    case 'check'
        if isempty(current)
            error('bcialign:java', 'bcialign.stop ended this call.');
        elseif has_ended(current)
            error('bcialign:java', 'The Java process of bcialign ended. %s', ...
                last_words(current, 'It may have run out of memory, or been killed. The next call starts a new one.'));
        end
    case 'give up'
        error('bcialign:java', ['The Java process of bcialign did not start in time. Try bcialign doctor in a terminal, ' ...
            'or allow more seconds with BCIALIGN_MATLAB_TIMEOUT. %s'], last_words(current, ''));
    case 'end'
        busy = false;
    otherwise
        if ~isempty(current) && (busy || strcmp(action, 'stop'))
            discard(current);
            current = [];
        end
end
folder = current;
end

function folder = start()
here = fileparts(mfilename('fullpath'));
folder = tempname();
if exist('OCTAVE_VERSION', 'builtin')
    caller = getpid();
    atexit('bcialign.stop');
else
    caller = feature('getpid');
end
% Paths travel in the environment, so the shell never reads one as code.
names = {'BCIALIGN_MATLAB_FOLDER', 'BCIALIGN_MATLAB_CALLER', 'BCIALIGN_MATLAB_LAUNCHER', 'BCIALIGN_MATLAB_INTERNAL'};
cellfun(@setenv, names, {folder, sprintf('%d', caller), launcher(here), here});
if ispc
    [status, output] = system('"%BCIALIGN_MATLAB_INTERNAL%\start-worker.cmd"');
else
    [status, output] = system('/usr/bin/env bash "$BCIALIGN_MATLAB_INTERNAL/start-worker.sh"');
end
cellfun(@(name) setenv(name, ''), names);
if status ~= 0
    error('bcialign:java', 'bcialign could not be started: %s Check that %s can be written.', output, tempdir);
end
folder = [folder filesep];
end

function file = launcher(here)
% The package lies in matlab/toolbox of an installation, or in matlab-bridge/toolbox of a checkout.
home = getenv('BCIALIGN_HOME');
if isempty(home)
    home = fileparts(fileparts(fileparts(fileparts(here))));
end
name = 'bcialign';
if ispc
    name = 'bcialign.cmd';
end
places = {fullfile(home, 'bin', name), fullfile(home, name), fullfile(home, 'cli', 'target', 'home', 'bcialign', 'bin', name)};
found = find(cellfun(@bcialign.internal.present, places), 1);
if isempty(found)
    error('bcialign:java', 'There is no %s. Point BCIALIGN_HOME at the folder that holds bin and lib.', places{1});
end
file = places{found};
end

function ended = has_ended(folder)
ended = bcialign.internal.present([folder 'ended']) || ~bcialign.internal.present([folder 'log']);
end

function text = last_words(folder, silence)
text = '';
if bcialign.internal.present([folder 'log'])
    text = strtrim(fileread([folder 'log']));
end
if isempty(text)
    text = silence;
end
text = text(max(1, end - 2000):end);
end

function discard(folder)
names = {'request.ready', 'request.mat', 'reply.ready', 'reply.mat', 'ended'};
if ispc && ~has_ended(folder)
    % Windows keeps the log for as long as the process has it open, so the process is asked to end first.
    fclose(fopen([folder 'stop'], 'w'));
    return
end
cellfun(@(name) bcialign.internal.remove([folder name]), [names, {'log'}]);
[~] = rmdir(folder);
end
