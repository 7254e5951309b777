@echo off
rem What WindowsIT runs, in one start of Wine. Each step leaves its output and its status in a file of its name.
rem Wine's call would turn every failure's status into 1.
rem WindowsIT passes every name outside ASCII in a variable, as cmd reads this file in its own code page.

cmd /c ""%FOREIGN%\bin\bcialign.cmd" init "%PEOPLE%" --out "%PEOPLE%.yaml"" >init.txt 2>&1
echo status %ERRORLEVEL% >>init.txt

rem This one prints to the console.
set "BCIALIGN_JAVA_OPTS=-XX:+UseSerialGC"
call "%FOREIGN%\bin\bcialign.cmd" replay builtin:hands %PEOPLE%\sim1.e?f --event 1 --event 2 --out "%PEOPLE%.csv"
echo status %ERRORLEVEL% >replay.txt
set "BCIALIGN_JAVA_OPTS="

set JAVA_HOME="%JDK%"
cmd /c ""%ARCHIVE%\bin\bcialign.cmd" evaluate motor-imagery.yaml --pipeline ea-csp-lda --out results" >evaluate.txt 2>&1
echo status %ERRORLEVEL% >>evaluate.txt

set COMMAND="%ARCHIVE%\bin\bcialign.cmd" train motor-imagery.yaml --out held.model
caller.exe hold held.model >hold.txt 2>&1
echo status %ERRORLEVEL% >>hold.txt

set "JAVA_HOME=C:\nowhere"
cmd /c ""%ARCHIVE%\bin\bcialign.cmd" --version" >nojava.txt 2>&1
echo status %ERRORLEVEL% >>nojava.txt

set "JAVA_HOME=%CD%\old"
cmd /c ""%ARCHIVE%\bin\bcialign.cmd" --version" >oldjava.txt 2>&1
echo status %ERRORLEVEL% >>oldjava.txt

set "BCIALIGN_HOME=%BUNDLE%"
caller.exe decode >decode.txt 2>&1
echo status %ERRORLEVEL% >>decode.txt

set "BCIALIGN_MATLAB_FOLDER=%CD%\worker"
set "BCIALIGN_MATLAB_LAUNCHER=%BUNDLE%\bin\bcialign.cmd"
set "BCIALIGN_MATLAB_INTERNAL=%BUNDLE%\matlab\toolbox\+bcialign\+internal"
caller.exe matlab >matlab.txt 2>&1
echo status %ERRORLEVEL% >>matlab.txt
