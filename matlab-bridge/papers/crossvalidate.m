function crossvalidate(imagery, erp)
%CROSSVALIDATE Run the six papers' scripts on real recordings, and compare each stage with bcialign.
%   crossvalidate(imagery, erp) takes two study files with two classes each: one of
%   motor imagery and one of evoked responses. It prints the agreement, and raises
%   bcialign:mismatch if a stage differs. The toolbox must be on the path.
%
%   The last session is the target. The Riemannian scripts get the first 21
%   channels, as the papers too keep only the central ones, and the ERP script gets
%   one source. That keeps the run short.
sessions = bcialign.read(imagery);
whole = problem(sessions, Inf, Inf);
central = problem(sessions, 21, Inf);
evoked = problem(bcialign.read(erp), Inf, 1);
runs = {
    @ea_csp_lda, 'ea-csp-lda', whole, 0
    @ra_mdm, 'ra-mdm', central, 0
    @xdawn_rgc, 'xdawn-rgc', evoked, 0
    @rcsp_war, 'ea-rcsp-war', whole, 8
    @la_csp_lda, 'la-ccsp-clda', whole, 8
    @mekt, 'ra-mekt-slda', central, 0
    };

differing = {};
for k = 1:size(runs, 1)
    [script, pipeline, data, labelled] = runs{k, :};
    inputs = {data.Xs, data.ys, data.Xt, data.yt(1:labelled)};
    theirs = script(inputs{1:3 + (labelled > 0)});
    result = bcialign.compare(data, pipeline, theirs, 'labelled', labelled);
    fprintf('== %s.m: %d channels, %.1f%% correct\n%s\n\n', func2str(script), size(data.Xt, 1), ...
        100 * mean(theirs.labels == data.yt(labelled + 1:end)), result.text);
    if ~result.agrees
        differing{end + 1} = func2str(script); %#ok<AGROW>
    end
end
if ~isempty(differing)
    error('bcialign:mismatch', 'These scripts differ from bcialign:%s.', sprintf(' %s', differing{:}));
end
fprintf('All %d scripts agree with bcialign at every stage.\n', size(runs, 1));
end

function data = problem(sessions, channels, sources)
target = sessions(end);
others = sessions(~strcmp({sessions.subject}, target.subject));
if isempty(others) || numel(target.classes) ~= 2
    error('bcialign:input', 'The scripts need a study with two classes and two or more subjects.');
end
others = others(1:min(sources, end));
kept = 1:min(channels, numel(target.channels));
data.Xs = arrayfun(@(s) s.X(kept, :, ~isnan(s.y)), others, 'UniformOutput', false);
data.ys = arrayfun(@(s) s.y(~isnan(s.y)), others, 'UniformOutput', false);
data.Xt = target.X(kept, :, :);
data.yt = target.y;
end
