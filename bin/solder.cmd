@echo off
rem Runs Solder from this checkout on Windows, building it first if a source file is newer than the last build.
setlocal
for %%r in ("%~dp0..") do set "SOLDER_ROOT=%%~fr"
set "jar=%SOLDER_ROOT%\app\cli\target\solder.jar"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"

if not exist "%jar%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:SOLDER_ROOT; $built = (Get-Item app\cli\target\solder.jar).LastWriteTime; exit [int][bool](Get-Item patches, nodes\src\main, app\*\src\main | Get-ChildItem -Recurse -File | Where-Object LastWriteTime -gt $built)"
if not errorlevel 1 goto run

:build
where mvn >nul 2>nul || (echo solder: install a JDK, 17 or later, and Maven, and put mvn on the PATH. 1>&2 & exit /b 1)
echo solder: building; the first time takes a minute or two... 1>&2
call mvn -B -q -f "%SOLDER_ROOT%\pom.xml" -Dquick -Dmaven.test.skip -pl app/cli -am package 1>&2
if errorlevel 1 exit /b 1

:run
for /f "usebackq eol=# tokens=1,* delims==" %%a in ("%SOLDER_ROOT%\bin\lib\flags.properties") do set "%%a=%%b"
set "flags=%live_flags%"
for %%c in (render match modal check nodes patches devices bundle export link slice response schema completion -h --help -V --version) do if "%~1"=="%%c" set "flags=%batch_flags%"
if not "%flags%"=="%live_flags%" goto start
rem ZGC needs Windows 10 of 2018 or later, and Wine cannot give it its address space.
"%java%" %live_flags% -version >nul 2>nul
if errorlevel 1 set "flags=%plain_live_flags%"

:start
"%java%" %common_flags% %flags% %SOLDER_JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%
