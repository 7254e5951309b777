function require(given, needed, example)
%REQUIRE Refuse a call with too few arguments.
if given < needed
    error('bcialign:usage', 'An argument is missing. Call it as in %s.', example);
end
end
