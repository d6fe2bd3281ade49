@echo off
rem Starts Tauline from a checkout, building what is missing or stale. Ctrl-C reaches the JVM through
rem the console.
setlocal
set "ROOT=%~dp0"
rem Its own copy, which Maven never rewrites under a running test.
set "APP=%ROOT%target\app-windows"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

if not exist "%APP%\built" goto build
"%JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "%APP%\tauline.jar" org.tauline.cli.Freshness "%APP%\built" "%ROOT%pom.xml" "%ROOT%src\main" "%ROOT%protocols" "%ROOT%device-profiles" "%ROOT%calibration" >nul 2>&1
if "%errorlevel%"=="0" goto start

:build
rem The jar goes first: while a running Tauline holds it, nothing else is taken away.
if exist "%APP%\tauline.jar" del "%APP%\tauline.jar" >nul 2>&1
if exist "%APP%\tauline.jar" goto running
if exist "%APP%" rmdir /s /q "%APP%"
echo Building Tauline... 1>&2
mkdir "%APP%"
echo built>"%APP%\started"
if exist "%ROOT%target\quick\lib" rmdir /s /q "%ROOT%target\quick\lib"
if exist "%ROOT%target\quick\classes\org\tauline\shipped" rmdir /s /q "%ROOT%target\quick\classes\org\tauline\shipped"
pushd "%ROOT%"
call mvn -B -q -Dquick package >"%ROOT%target\build.log" 2>&1
set "STATUS=%errorlevel%"
popd
if not "%STATUS%"=="0" goto failed
move "%ROOT%target\quick\lib" "%APP%\lib" >nul
move "%ROOT%target\quick\tauline.jar" "%APP%\tauline.jar" >nul
if not exist "%APP%\lib" goto failed
if not exist "%APP%\tauline.jar" goto failed
ren "%APP%\started" built

:start
set "TUNING=-XX:+UseShenandoahGC -XX:+UnlockExperimentalVMOptions -XX:ShenandoahGuaranteedGCInterval=10000"
"%JAVA%" %TUNING% %TAULINE_JAVA_OPTS% -version >nul 2>&1
if not "%errorlevel%"=="0" set "TUNING=-XX:+UseG1GC -XX:MaxGCPauseMillis=10"
set "TUNING=%TUNING% -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=12000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=800000"
"%JAVA%" %TUNING% -Xlog:disable %TAULINE_JAVA_OPTS% -jar "%APP%\tauline.jar" %*
exit /b %errorlevel%

:running
echo tauline: the sources have changed, but the old build is still running; close it first 1>&2
exit /b 1

:failed
type "%ROOT%target\build.log" 1>&2
echo tauline: the build failed; it needs Maven and a JDK 17 or later 1>&2
exit /b 1
