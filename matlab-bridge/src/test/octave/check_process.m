function check_process()
%CHECK_PROCESS Awkward paths, private files, help texts, and a Java process that dies.
for name = {'align', 'covariances', 'spdmean', 'distance', 'tangent', 'csp', 'xdawn', 'train', 'predict', ...
        'spell', 'evaluate', 'read', 'compare', 'stop'}
    assert(~isempty(strfind(get_help_text(['bcialign.' name{1}]), ['bcialign.' name{1}])));
end

awkward = 'a b ''é'' "脑" $(touch hacked) `touch hacked`; %d [1].mat';
[X, y, fs] = deal(reshape(sin((1:3000) .^ 2), 3, 100, 10), repmat([1; 2], 5, 1), 100);
save('-v7', awkward, 'X', 'y', 'fs');
close_to(getfield(bcialign.read(awkward), 'signal'), X, 0);
refused(@() bcialign.read(['no ' awkward]), 'bcialign:input', ['no ' awkward ': There is no such file']);

folders = readdir(tempdir());
assert(numel(folders) == 3, 'There should be one temporary folder.');
folder = fullfile(tempdir(), folders{3});
assert(strncmp(getfield(stat(folder), 'modestr'), 'drwx------', 10));
assert(isequal(readdir(folder), {'.'; '..'; 'log'}), 'Data was left behind.');

% A start that fails says why, and the next one works.
bcialign.stop();
assert(numel(readdir(tempdir())) == 2);
setenv('BCIALIGN_JAVA_OPTS', '-Xmx1k');
refused(@() bcialign.distance(1, 2), 'bcialign:java', 'heap');
setenv('BCIALIGN_JAVA_OPTS', '');
home = getenv('BCIALIGN_HOME');
setenv('BCIALIGN_HOME', 'nowhere');
refused(@() bcialign.distance(1, 2), 'bcialign:java', 'BCIALIGN_HOME');
setenv('BCIALIGN_HOME', home);
close_to(bcialign.distance(eye(2), exp(1) * eye(2)), sqrt(2), 1e-12);
end
