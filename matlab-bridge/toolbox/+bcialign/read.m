function value = read(file, varargin)
%READ Read a recording, or the trials of a study.
%   r = bcialign.read('run1.edf') reads any format that bcialign knows. r has
%   signal (channels x samples, x trials if cut; microvolts), rate, channels,
%   and per event event_code, event_onset (s), event_sample, event_trial and
%   event_stimulus. The other functions accept r as it is.
%
%   s = bcialign.read('study.yaml') gives one element per session, filtered and
%   cut as the study says: X, y (the class, from 1), classes, channels, rate,
%   subject, session and rest (the rest epochs). They accept s, or part of it, too.
%
%   Options for a recording, as name-value pairs:
%     'study'   Reads it as this study file says.
%     'layout'  Or as these lines of a study file say, as in
%               'mat: {trials: X, axes: [trial, channel, sample], labels: y}'.
%
%   Example:
%     s = bcialign.read('study.yaml');
%     model = bcialign.train(s(2:end), [], 'ea-csp-lda');
%     mean(bcialign.predict(model, s(1)) == s(1).y)
bcialign.internal.require(nargin, 1, 'r = bcialign.read(''run1.edf'')');
reply = bcialign.internal.call('read', {'file', file}, varargin, {'study', 'layout'});
value = reply.value;
end
