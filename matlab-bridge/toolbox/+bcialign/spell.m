function [text, corrected, details] = spell(model, X, varargin)
%SPELL Spell a P300 session, letter by letter, as a live session does.
%   text = bcialign.spell('builtin:speller', 'run.dat') spells recordings whose
%   events say what flashed. The model is as for bcialign.predict. No label is
%   used, and each letter is decided before the next begins.
%
%   text = bcialign.spell(model, X, 'stimuli', s, 'letter', k) spells one trial
%   per flash. s is what flashed: the rows from 1, then the columns. k numbers
%   the letter that each flash belongs to.
%
%   [text, corrected, details] = bcialign.spell(...) also gives the text as it
%   was believed at the end, which differs when a model that learns from its
%   grid has changed its mind. details has a row per letter, with row, column,
%   corrected_row, corrected_column, confidence and sequences.
%
%   Options, as name-value pairs:
%     'grid'          A matrix of characters, or a cell array of texts. Default:
%                     A to Z, 1 to 9 and _, in 6 rows of 6.
%     'single_cells'  true if each flash is of one cell. The stimuli then count
%                     the cells row by row.
%     'confidence'    Stops a letter once a cell is this probable, as in 0.95.
%     'sequences'     Stops a letter after so many flashes of every stimulus.
%     'events'        Further event codes that are flashes.
%     'rate', 'channels', 'preprocessed'  As for bcialign.predict.
%
%   See also bcialign.predict.
bcialign.internal.require(nargin, 2, 'text = bcialign.spell(''builtin:speller'', ''run.dat'')');
grid = reshape(['A':'Z', '1':'9', '_'], 6, 6)';
for k = 1:2:numel(varargin) - 1
    if bcialign.internal.is_option(varargin{k}, {'grid'})
        grid = bcialign.internal.plain(varargin{k + 1});
    end
end
if ischar(grid)
    grid = num2cell(grid);
end
if ~iscellstr(grid) || ~ismatrix(grid)
    error('bcialign:usage', 'The grid must be a matrix of characters, or a cell array of texts.');
end
[given, allowed] = bcialign.internal.new_person(model, X, {'grid', 'single_cells', 'confidence', 'sequences'}, ...
    {'stimuli', 'letter'});
reply = bcialign.internal.call('spell', [given, {'rows', size(grid, 1), 'columns', size(grid, 2)}], varargin, allowed);
details = reply.letters;
text = ['', grid{sub2ind(size(grid), details.row, details.column)}];
corrected = ['', grid{sub2ind(size(grid), details.corrected_row, details.corrected_column)}];
end
