@echo off
rem Makes the private folder, and starts the Java process in the background. worker.m sets the variables.
setlocal DisableDelayedExpansion
if "%~1"=="run" goto run
if "%~1"=="serve" goto serve
mkdir "%BCIALIGN_MATLAB_FOLDER%"
if errorlevel 1 exit /b 1
type nul >"%BCIALIGN_MATLAB_FOLDER%\log"
pushd "%~dp0"
start "" /b cmd /c .\start-worker.cmd run <nul >nul 2>&1
exit /b 0

:run
cmd /c .\start-worker.cmd serve >>"%BCIALIGN_MATLAB_FOLDER%\log" 2>&1
if errorlevel 1 goto ended
rmdir /s /q "%BCIALIGN_MATLAB_FOLDER%"
exit /b 0
:ended
type nul >"%BCIALIGN_MATLAB_FOLDER%\ended"
exit /b 1

rem The launcher takes this script's place. With call, cmd would expand the paths a second time.
:serve
"%BCIALIGN_MATLAB_LAUNCHER%" matlab-worker "%BCIALIGN_MATLAB_FOLDER%" %BCIALIGN_MATLAB_CALLER%
