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
    theirs = run_with_mistake(sprintf('planted%d', k), file, right, wrong, data);
    expect(data, 'ea-csp-lda', theirs, stage, hint);
    if strcmp(file, 'log_variances')
        expect(data, 'ea-csp-lda', rmfield(theirs, 'csp_filters'), stage, hint);
    end
end

good = ea_csp_lda(data.Xs, data.ys, data.Xt);
expect(data, 'ea-csp-lda', setfield(good, 'ea_target', permute(good.ea_target, [2 1 3])), 'ea', 'permute(A, [2 1 3])');
expect(data, 'ea-csp-lda', setfield(good, 'csp_target', good.csp_target'), 'csp', 'transposed');
expect(data, 'ea-csp-lda', setfield(good, 'csp_source', single(good.csp_source)), 'csp', 'single precision');
evalc('refused(@() bcialign.compare(data, ''ra-csp-lda'', good), ''bcialign:mismatch'', ''csp'')');

% The order, sign and scale of filters are no mistake, whether or not the filters were saved.
expect(data, 'ea-csp-lda', rmfield(good, 'csp_filters'), '', '');
erp = xdawn_rgc(data.Xs, data.ys, data.Xt);
expect(data, 'xdawn-rgc', rmfield(erp, 'xdawncov_filters'), '', '');
W = erp.xdawncov_filters(:, [3 1 4 2]) * diag([-1 2 1e3 -0.1]);
expect(data, 'xdawn-slda', struct('xdawn_target', reshape(W' * data.Xt(:, :), 4, [], 45)), '', '');
end

function expect(data, pipeline, theirs, stage, hint)
result = bcialign.compare(data, pipeline, theirs);
assert(strcmp(result.stage, stage) && result.agrees == isempty(stage) ...
    && (isempty(hint) || ~isempty(strfind(result.hint, hint))), 'Expected "%s" at %s in:\n%s', hint, stage, result.text);
end

function out = run_with_mistake(name, file, right, wrong, data)
% The script and its helpers become one function file.
papers = fileparts(which('ea_csp_lda'));
helpers = {'each_page', 'trial_covariances', 'spd_function', 'euclidean_alignment', 'generalised_eigenvectors', ...
    'csp_filters', 'log_variances', 'lda'};
names = [{'ea_csp_lda'}, helpers];
texts = cellfun(@(n) fileread([papers '/' n '.m']), [names(1), strcat('private/', helpers)], 'UniformOutput', false);
spoilt = strcmp(names, file);
assert(~isempty(strfind(texts{spoilt}, right)));
texts{spoilt} = strrep(texts{spoilt}, right, wrong);
handle = fopen([name '.m'], 'w');
fwrite(handle, strrep([texts{:}], '= ea_csp_lda(', ['= ' name '(']));
fclose(handle);
rehash();
out = feval(name, data.Xs, data.ys, data.Xt);
end
