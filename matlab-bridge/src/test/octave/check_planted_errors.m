function check_planted_errors(shared)
%CHECK_PLANTED_ERRORS One mistake at a time goes into a copy of a paper's script, and compare must find it there.
s = bcialign.read([shared '/studies/physionet-hands.yaml']);
few = @(session) session.X(1:10, 1:2:end, :);
data = struct('Xs', {{few(s(1)), few(s(2))}}, 'ys', {{s(1:2).y}}, 'Xt', few(s(3)));
mistakes = {
    'trial_covariances', 'cov(x'')', 'cov(x'') * (size(x, 2) - 1)', 'cov', 'covariance scaled otherwise'
    'trial_covariances', 'cov(x'')', 'cov(x'', 1)', 'cov', 'samples - 1'
    'trial_covariances', 'cov(x'')', 'cov(x'') / trace(cov(x''))', 'cov', 'by its trace'
    'trial_covariances', 'cov(x'')', 'x * x'' / (size(x, 2) - 1)', 'cov', 'removing each channel''s mean'
    'euclidean_alignment', '-0.5', '-1', 'ea', 'this stage''s equation'
    'csp_filters', '1:min(3, channels)', '2:4', 'csp', 'your filters'
    'log_variances', 'log(diag', 'log10(diag', 'csp', 'log against log10'
    'log_variances', ' / trace(W'' * c * W)', '', 'csp', 'over their sum'
    'lda', 'mean(second) - mean(first)', 'mean(first) - mean(second)', 'lda', 'swapped'
    'ea_csp_lda', 'out.scores > 0', 'out.scores > 1', 'lda', 'The labels differ in'
    };
for k = 1:size(mistakes, 1)
    [file, right, wrong, stage, hint] = mistakes{k, :};
    theirs = run_with_mistake('ea_csp_lda', file, right, wrong, {data.Xs, data.ys, data.Xt});
    expect(data, 'ea-csp-lda', theirs, stage, hint);
    if strcmp(file, 'log_variances')
        expect(data, 'ea-csp-lda', rmfield(theirs, 'csp_filters'), stage, hint);
    end
end

% The other scripts, where a mistake may come after an iterative stage.
data.yt = s(3).y;
mistakes = {
    'ra_mdm', 'ra-mdm', 'riemannian_alignment', 'riemannian_mean(C)', 'mean(C, 3)', 'ra'
    'ra_mdm', 'ra-mdm', 'mdm', 'log(real', 'log10(real', 'mdm'
    'xdawn_rgc', 'xdawn-rgc', 'xdawn_rgc', 'V(:, 1:2)', 'V(:, 2:3)', 'xdawncov'
    'rcsp_war', 'ea-rcsp-war', 'rcsp_war', 'beta = 0.1', 'beta = 0.9', 'rcsp'
    'rcsp_war', 'ea-rcsp-war', 'rcsp_war', 'wt = 10', 'wt = 2', 'war'
    'la_csp_lda', 'la-ccsp-clda', 'la_csp_lda', '@sqrt', '@(v) v .^ -0.5', 'la'
    'mekt', 'ra-mekt-slda', 'mekt', 'weights .* ', '', 'ts'
    'mekt', 'ra-mekt-slda', 'mekt', '0.1, 20, 10', '0.1, 10, 10', 'mekt'
    };
for k = 1:size(mistakes, 1)
    [script, pipeline, file, right, wrong, stage] = mistakes{k, :};
    inputs = {data.Xs, data.ys, data.Xt, data.yt(1:8)};
    theirs = run_with_mistake(script, file, right, wrong, inputs(1:nargin(script)));
    expect(data, pipeline, theirs, stage, '', 'labelled', 8 * (nargin(script) == 4));
end

good = ea_csp_lda(data.Xs, data.ys, data.Xt);
expect(data, 'ea-csp-lda', setfield(good, 'ea_target', permute(good.ea_target, [2 1 3])), 'ea', 'permute(A, [2 1 3])');
expect(data, 'ea-csp-lda', setfield(good, 'csp_target', good.csp_target'), 'csp', 'transposed');
expect(data, 'ea-csp-lda', setfield(good, 'csp_source', single(good.csp_source)), 'csp', 'single precision');
evalc('refused(@() bcialign.compare(data, ''ra-csp-lda'', good), ''bcialign:mismatch'', ''csp'')');

% The order, sign and scale of filters are no mistake, whether or not the filters were saved.
expect(data, 'ea-csp-lda', rmfield(good, 'csp_filters'), '', '');
expect(struct('Xs', {struct('X', data.Xs, 'y', data.ys)}, 'Xt', data.Xt), 'ea-csp-lda', good, '', '');
erp = xdawn_rgc(data.Xs, data.ys, data.Xt);
expect(data, 'xdawn-rgc', rmfield(erp, 'xdawncov_filters'), '', '');
W = erp.xdawncov_filters(:, [3 1 4 2]) * diag([-1 2 1e3 -0.1]);
expect(data, 'xdawn-slda', struct('xdawn_target', reshape(W' * data.Xt(:, :), 4, [], 45)), '', '');
end

function expect(data, pipeline, theirs, stage, hint, varargin)
result = bcialign.compare(data, pipeline, theirs, varargin{:});
assert(strcmp(result.stage, stage) && result.agrees == isempty(stage) ...
    && (isempty(hint) || ~isempty(strfind(result.hint, hint))), 'Expected "%s" at %s in:\n%s', hint, stage, result.text);
end

function out = run_with_mistake(script, file, right, wrong, inputs)
% The script and the helpers become one function file, under a name that Octave has not seen.
papers = fileparts(which(script));
helpers = readdir([papers '/private'])';
helpers = helpers(3:end);
texts = cellfun(@(n) fileread([papers '/' n]), [{[script '.m']}, strcat('private/', helpers)], 'UniformOutput', false);
spoilt = strcmp([{[script '.m']}, helpers], [file '.m']);
assert(~isempty(strfind(texts{spoilt}, right)));
texts{spoilt} = strrep(texts{spoilt}, right, wrong);
name = sprintf('planted%d', numel(readdir('.')));
handle = fopen([name '.m'], 'w');
fwrite(handle, strrep([texts{:}], ['= ' script '('], ['= ' name '(']));
fclose(handle);
rehash();
out = feval(name, inputs{:});
end
