@echo off
rem Starts bcialign from an installation. JAVA_HOME picks the Java, BCIALIGN_JAVA_OPTS adds options for it,
rem and BCIALIGN_CLASSPATH adds jars with stages of your own.
setlocal
set "BCIALIGN_JAVA=java"
if defined JAVA_HOME set "BCIALIGN_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME (where /q java || goto nojava)
if defined JAVA_HOME if not exist "%BCIALIGN_JAVA%" goto nojava
set "BCIALIGN_JARS=%~dp0..\lib\*"
if defined BCIALIGN_CLASSPATH set "BCIALIGN_JARS=%BCIALIGN_JARS%;%BCIALIGN_CLASSPATH%"
"%BCIALIGN_JAVA%" "@%~dp0jvm.options" "-Dbcialign.home=%~dp0.." -XX:+UseParallelGC %BCIALIGN_JAVA_OPTS% -cp "%BCIALIGN_JARS%" org.bcialign.cli.Main %*
exit /b %ERRORLEVEL%

:nojava
echo error: Java was not found. Install Java 17 or later, or point JAVA_HOME at it. 1>&2
exit /b 2
