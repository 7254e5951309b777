function stop()
%STOP End the Java process that answers these calls, and free its memory.
%   bcialign.stop is never needed to clean up: the process and its files go when
%   MATLAB ends. The next call starts a new one, which sees any change to
%   JAVA_HOME, BCIALIGN_HOME, BCIALIGN_JAVA_OPTS or BCIALIGN_CLASSPATH.
bcialign.internal.worker('stop');
end
