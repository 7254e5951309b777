function check_models(shared)
%CHECK_MODELS Training, decoding and evaluation, from arrays, structs and studies.
a = load([shared '/data/bci-iv-2a-A09-covariances.mat']);
[C, labels, first, second] = deal(a.data.data, double(a.data.labels), a.data.idxTraining, a.data.idxTest);
model = bcialign.train(C(:, :, first), labels(first), 'ra-mdm');
[predicted, ~, probabilities] = bcialign.predict(model, C(:, :, second));
assert(mean(predicted == labels(second)) > 0.7 && isequal(size(probabilities), [288 4]));
days = 1 + ismember(1:576, second);
[scores, predictions] = bcialign.evaluate(C, labels, 'ra-mdm', 'session', days, 'protocol', 'cross-session');
assert(isequal(scores.session, {'1'; '2'}) && isequal(predictions.predicted(predictions.row == 2), predicted));

% Arrays, a study and files give the same decisions.
study = [shared '/studies/physionet-hands.yaml'];
s = bcialign.read(study);
assert(isequal(size(s(1).X), [64 480 45]) && size(s(1).rest, 1) == 64 && strcmp(s(3).subject, 'S042'));
C = arrayfun(@(session) bcialign.covariances(session.X), s, 'UniformOutput', false);
[~, expected] = bcialign.predict(bcialign.train(C(1:2), {s(1:2).y}, 'ea-csp-lda'), s(3).X);
model = bcialign.train(study, 'ea-csp-lda', 'exclude', 'S042', 'file', 'hands.model');
assert(isequal(size(model.stages(3).learnt.filters), [6 64]));
runs = strcat([shared '/data/physionet-mi/S042/S042R'], {'04', '08', '12'}, '.edf');
[names, fromFiles, ~, details] = bcialign.predict('hands.model', runs);
close_to(fromFiles, expected, 1e-8);
save('-v7', 'model.mat', 'model');
[~, again] = bcialign.predict('model.mat', C{3}, 'preprocessed', true);
close_to(again, expected, 1e-8);
[~, again, p, ofSession] = bcialign.predict(load('model.mat'), s(3));
close_to(again, expected, 1e-8);
assert(isequal(ofSession.label, details.label));
warned(@() refused(@() bcialign.predict(model, s(3).X), 'bcialign:input', 'does not fit'), '''preprocessed'', true');
sure = max(p, [], 2) >= 0.9;
assert(any(sure) && ~all(sure) && isequal(strcmp(bcialign.predict(model, s(3), 'abstain', 0.9), names), sure));
warned(@() bcialign.predict(model, C{3}(:, :, 1), 'preprocessed', true), 'aligned on itself');
scores = bcialign.evaluate(C, {s.y}, {'csp-lda', 'ea-csp-lda'});
assert(numel(scores.accuracy) == 6 && scores.accuracy(6) == mean(strcmp(names, details.label)));

% Two sessions of one subject stay that, or one would be trained on to score the other.
[s.subject] = deal('a', 'a', 'b');
[s.session] = deal('x', 'y', 'x');
scores = bcialign.evaluate(s, [], 'ea-csp-lda');
assert(isequal([scores.subject, scores.session], {'a', 'x'; 'a', 'y'; 'b', 'x'}));
assert(scores.accuracy(1) == mean(bcialign.predict(bcialign.train(s(3), [], 'ea-csp-lda'), s(1)) == s(1).y));

% The same decisions come of a continuous EEGLAB struct, with an EOG channel and clutter, and of its recording.
r = bcialign.read(runs{1});
EEG = struct('data', [r.signal; r.signal(1, :)], 'srate', r.rate, 'nbchan', 65, 'etc', struct('f', @sin));
EEG.chanlocs = struct('labels', [r.channels; {'VEOG'}]', 'X', []);
EEG.event = struct('type', r.event_code', 'latency', num2cell(r.event_sample'));
[~, expected] = bcialign.predict(model, runs{1});
[~, actual] = bcialign.predict(model, EEG);
close_to(actual, expected, 1e-8);
options = {'ea-csp-lda', 'classes', {'T1', 'T2'}, 'band', [8 30], 'window', [0.5 3.5]};
evalc('own = bcialign.train(EEG, [], options{:});');
plainly = bcialign.train(r, [], options{:});
close_to(own.stages(3).learnt.filters, plainly.stages(3).learnt.filters, 1e-10);
refused(@() bcialign.train(EEG, [], 'ea-csp-lda'), 'bcialign:input', 'T0, T1, T2');

% Cut trials in FieldTrip's and EEGLAB's structs, with labels of their own.
X = s(1).X(1:8, :, :);
data = struct('fsample', 160, 'trialinfo', [s(1).y, (1:45)'], 'cfg', struct('trialfun', @sin));
[data.label, data.trial] = deal(s(1).channels(1:8), reshape(num2cell(X, [1 2]), 1, []));
data.time = repmat({(0:479) / 160}, 1, 45);
close_to(bcialign.align(data), bcialign.align(X), 0);
close_to(bcialign.csp(data), bcialign.csp(X, s(1).y), 0);
data.cfg = struct();
save('-v7', 'fieldtrip.mat', 'data', 'first');
close_to(getfield(bcialign.read('fieldtrip.mat'), 'signal'), X, 0);
set = load('-mat', [shared '/data/formats/eeglab/test_epochs_onefile.set']);
C = bcialign.covariances(set);
close_to(C(:, :, 2), cov(double(set.EEG.data(:, :, 2))'), 1e-12);

% Labels come back as they went in, and channels go by name.
words = {'côté', 'pied'};
model = bcialign.train(data, words(s(1).y), 'ts-lr');
straight = bcialign.predict(model, data);
assert(isequal(unique(straight), words'));
assert(isequal(bcialign.predict(model, X(end:-1:1, :, :), 'channels', data.label(end:-1:1)), straight));

refused(@() bcialign.train(X, s(1).y, 'ea-cps-lda'), 'bcialign:input', 'Did you mean ''csp''');
refused(@() bcialign.train(X, s(1).y, 'csp-lda', 'file', 'x.model'), 'bcialign:input', 'sampling rate');
refused(@() bcialign.train({X, X}, s(1).y, 'csp-lda'), 'bcialign:input', 'each of the 2 sessions');
refused(@() bcialign.evaluate(X, s(1).y, 'csp-lda'), 'bcialign:input', 'One session');
refused(@() bcialign.predict(model, X(1:7, :, :)), 'bcialign:input', '7 channels without names, and the model has 8');
refused(@() bcialign.train({X(1:7, :, :), X}, {s(1:2).y}, 'mdm'), 'bcialign:input', 'no names to match');
unnamed = bcialign.train(X(1:7, :, :), s(1).y, 'mdm');
warned(@() bcialign.predict(unnamed, X), 'the last are left out');
warned(@() bcialign.predict(unnamed, X(1:7, :, 1)), '');
refused(@() bcialign.predict(unnamed, runs{1}), 'bcialign:input', 'without a sampling rate');
refused(@() bcialign.train(X, s(1).y, 'rate', -1), 'bcialign:input', 'no sampling rate');
refused(@() bcialign.evaluate(study, 'mdm', 'sources', 'absent.yaml'), 'bcialign:input', 'absent.yaml');
refused(@() bcialign.predict(struct('a', 1), X), 'bcialign:input', 'bcialign.train');
model.stored.file.bytes(end - 9) = bitxor(model.stored.file.bytes(end - 9), 1);
refused(@() bcialign.predict(model, X), 'bcialign:input', 'damaged');
end
