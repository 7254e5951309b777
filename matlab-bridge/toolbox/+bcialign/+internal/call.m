function reply = call(operation, given, options, allowed)
%CALL Send one request to the Java process, and wait for its reply.
%   given and options are name-value pairs; allowed names the options. The other
%   side is org.bcialign.matlab.Worker.
request = struct('operation', operation, 'folder', pwd);
pairs = [given, checked(options, allowed)];
for k = 1:2:numel(pairs)
    request.(pairs{k}) = bcialign.internal.plain(pairs{k + 1});
end
about = whos('request');
if about.bytes >= 2^31
    error('bcialign:input', 'One call carries at most 2 GB. Pass single precision, fewer trials, or a study file.');
end

bcialign.internal.worker('refuse if busy');
% After Ctrl-C or an error here, the process is out of step, and is ended.
guard = onCleanup(@() bcialign.internal.worker('stop if busy'));
folder = bcialign.internal.worker('begin');
write([folder 'request.mat'], request);
fclose(fopen([folder 'request.ready'], 'w'));
started = tic;
while ~bcialign.internal.present([folder 'reply.ready'])
    bcialign.internal.worker('check');
    if toc(started) > patience() && bcialign.internal.present([folder 'request.ready'])
        bcialign.internal.worker('give up');
    end
    pause(min(0.05, 0.0005 + toc(started) / 50));
end
reply = load([folder 'reply.mat']);
bcialign.internal.remove([folder 'reply.mat']);
bcialign.internal.remove([folder 'reply.ready']);
bcialign.internal.worker('end');

for k = 1:numel(reply.warnings)
    tracing = warning('query', 'backtrace');
    warning('off', 'backtrace');
    warning('bcialign:notice', '%s', reply.warnings{k});
    warning(tracing.state, 'backtrace');
end
if isfield(reply, 'identifier')
    error(reply.identifier, '%s', reply.message);
end
end

function seconds = patience()
% For the process to take a request. The work itself may last any time. A checkout builds itself at the first call.
seconds = str2double(getenv('BCIALIGN_MATLAB_TIMEOUT'));
if ~(seconds > 0)
    seconds = 300;
end
end

function write(file, request) %#ok<INUSD>
% Compression would take longer than most calls. MATLAB's -v6 has none, but loses Unicode.
if exist('OCTAVE_VERSION', 'builtin')
    save(file, '-v6', '-struct', 'request');
    return
end
try
    save(file, '-struct', 'request', '-v7', '-nocompression');
catch
    % Older releases lack that option.
    save(file, '-struct', 'request', '-v7');
end
end

function options = checked(options, allowed)
for k = 1:2:numel(options)
    name = bcialign.internal.plain(options{k});
    if ~ischar(name) || k == numel(options)
        error('bcialign:usage', 'Options come in pairs of a name and a value. The names are:%s.', listed(allowed));
    end
    if ~any(strcmpi(name, allowed))
        error('bcialign:usage', 'Unknown option ''%s''. Choose from:%s.', name, listed(allowed));
    end
    options{k} = lower(name);
end
end

function text = listed(names)
text = sprintf(' %s,', names{:});
text = text(1:end - 1);
end
