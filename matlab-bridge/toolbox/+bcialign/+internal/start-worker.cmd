@echo off
rem Makes the private folder, and starts the Java process in the background. worker.m sets the variables.
if "%~1"=="run" goto run
mkdir "%BCIALIGN_MATLAB_FOLDER%" || exit /b 1
type nul >"%BCIALIGN_MATLAB_FOLDER%\log"
start "" /b /d "%~dp0" cmd /c .\start-worker.cmd run <nul >nul 2>&1
exit /b 0

:run
rem With call, cmd would expand the paths a second time.
cmd /v:on /c ""!BCIALIGN_MATLAB_LAUNCHER!" matlab-worker "!BCIALIGN_MATLAB_FOLDER!" !BCIALIGN_MATLAB_CALLER!" >>"%BCIALIGN_MATLAB_FOLDER%\log" 2>&1
if errorlevel 1 (type nul >"%BCIALIGN_MATLAB_FOLDER%\ended") else (rmdir /s /q "%BCIALIGN_MATLAB_FOLDER%")
