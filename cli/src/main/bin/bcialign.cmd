@echo off
rem Starts bcialign from an installation, with its own Java if it has one. Otherwise JAVA_HOME picks the Java.
rem BCIALIGN_JAVA_OPTS adds options for Java, and BCIALIGN_CLASSPATH adds jars with stages of your own.
setlocal DisableDelayedExpansion

rem Java reads its command line in the system's code page, which may lack letters of a name. So the installation goes
rem by its short name, and the arguments go by the environment too.
set "BCIALIGN_SHORT=%~sdp0.."
set BCIALIGN_ARGUMENTS=%*

if exist "%~dp0..\runtime\bin\java.exe" goto bundled
set "BCIALIGN_JAVA=java"
if not defined JAVA_HOME goto installed
set "BCIALIGN_JAVA=%JAVA_HOME:"=%\bin\java.exe"
:installed
call :version
if defined BCIALIGN_VERSION goto found
"%BCIALIGN_JAVA%" --full-version >nul 2>&1
if not errorlevel 1 goto misplaced
"%BCIALIGN_JAVA%" -fullversion >nul 2>&1
if not errorlevel 1 goto old
echo error: Java was not found. Install Java 17 or later, or point JAVA_HOME at it. 1>&2
exit /b 2

:bundled
set "BCIALIGN_JAVA=%~dp0..\runtime\bin\java.exe"
call :version
if defined BCIALIGN_VERSION goto found
rem Not even a short name lets Java itself start from such a folder, so a copy of it runs.
for %%m in ("%~dp0..\runtime\lib\modules") do set "BCIALIGN_COPY=%LOCALAPPDATA%\bcialign\runtime-%%~zm"
if exist "%BCIALIGN_COPY%" goto copied
echo Java cannot start from this folder, so it is copied once to "%BCIALIGN_COPY%". 1>&2
xcopy "%~dp0..\runtime" "%BCIALIGN_COPY%.part" /e /i /q /y >nul
if not errorlevel 1 move "%BCIALIGN_COPY%.part" "%BCIALIGN_COPY%" >nul
:copied
set "BCIALIGN_JAVA=%BCIALIGN_COPY%\bin\java.exe"
call :version
if not defined BCIALIGN_VERSION goto misplaced

:found
if %BCIALIGN_VERSION% lss 17 goto old
set "BCIALIGN_JARS=%BCIALIGN_SHORT%\lib\*"
if defined BCIALIGN_CLASSPATH set "BCIALIGN_JARS=%BCIALIGN_JARS%;%BCIALIGN_CLASSPATH%"

rem Java refuses two collectors, so whoever chooses one gets no second.
set BCIALIGN_GIVEN=- %BCIALIGN_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%
set "BCIALIGN_GIVEN=%BCIALIGN_GIVEN:"=% "
set "BCIALIGN_COLLECTOR=-XX:+UseParallelGC"
if not "%BCIALIGN_GIVEN:GC =%"=="%BCIALIGN_GIVEN%" set "BCIALIGN_COLLECTOR="

"%BCIALIGN_JAVA%" "@%BCIALIGN_SHORT%\bin\jvm.options" "-Dbcialign.home=%BCIALIGN_SHORT%" %BCIALIGN_COLLECTOR% %BCIALIGN_JAVA_OPTS% -cp "%BCIALIGN_JARS%" org.bcialign.cli.Main %*
exit /b %ERRORLEVEL%

rem Gives the major version, if this Java starts and can read the installation. It starts no JVM.
:version
set "BCIALIGN_VERSION="
for /f "tokens=2 delims=.+- " %%v in ('call "%%BCIALIGN_JAVA%%" "@%%BCIALIGN_SHORT%%\bin\jvm.options" --full-version 2^>nul') do set "BCIALIGN_VERSION=%%v"
exit /b 0

:old
echo error: This Java is too old. Install Java 17 or later, or point JAVA_HOME at it. 1>&2
exit /b 2

:misplaced
echo error: Java cannot read this folder, whose name has letters that the system's code page lacks. Move bcialign to a folder such as C:\bcialign. 1>&2
exit /b 2
