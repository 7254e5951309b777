function t = table(names, varargin)
%TABLE Stands in for MATLAB's class, which Octave lacks, as far as the package uses it.
t = class(struct('names', {names}, 'columns', {varargin}), 'table');
end
