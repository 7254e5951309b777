function found = present(file)
%PRESENT Whether a file is there now. MATLAB's exist may answer from a cache.
handle = fopen(file, 'r');
found = handle >= 0;
if found
    fclose(handle);
end
end
