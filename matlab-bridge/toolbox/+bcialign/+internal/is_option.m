function found = is_option(value, allowed)
%IS_OPTION Whether an argument is an option's name, so that an optional argument before it was left out.
found = (ischar(value) || (isa(value, 'string') && isscalar(value))) && any(strcmpi(value, allowed));
end
