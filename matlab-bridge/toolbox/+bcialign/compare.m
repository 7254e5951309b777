function result = compare(input, pipeline, theirs, varargin)
%COMPARE Compare a script's stages with bcialign's, and name the first that differs.
%   bcialign.compare(input, 'ea-csp-lda', theirs) prints the agreement, and
%   raises bcialign:mismatch if a stage differs.
%
%   input is a study file, or a struct or MAT-file with the sources Xs and ys
%   (cell arrays if there are several) and the target Xt. Structs that bring
%   their own labels need no ys.
%
%   theirs is a struct or a MAT-file with any of these, for any STAGE:
%     STAGE_source, STAGE_target  Its output: trials, covariances, or trials x features.
%     STAGE_filters               Channels x filters, in any order, sign and scale.
%     scores, labels              The decisions on the target.
%
%   result = bcialign.compare(...) prints and raises nothing. result has agrees,
%   stage (the first that differs), hint, checks and text.
%
%   Options, as name-value pairs:
%     'target'     Of a study: 'SUBJECT' or 'SUBJECT/SESSION'. Default: the last
%                  subject's first session.
%     'labelled'   The target's first N trials have known labels (yt).
%     'map'        Your names for our results, as in {'csp_target=features'}.
%     'tolerance'  Relative. Default: 1e-8, and 1e-6 from an iterative stage on.
bcialign.internal.require(nargin, 3, 'bcialign.compare(''study.yaml'', ''ea-csp-lda'', ''mine.mat'')');
reply = bcialign.internal.call('compare', {'input', input, 'pipeline', pipeline, 'theirs', theirs}, varargin, ...
    {'target', 'labelled', 'map', 'tolerance'});
if nargout > 0
    result = reply.value;
    result.agrees = logical(result.agrees);
    return
end
fprintf('%s\n', reply.value.text);
if ~reply.value.agrees
    error('bcialign:mismatch', 'The first stage that differs is %s.', reply.value.stage);
end
end
