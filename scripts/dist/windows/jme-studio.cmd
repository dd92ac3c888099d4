@echo off
rem Runs the command line on the Node inside the app.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\jme-asset-studio.exe" "%~dp0..\resources\app\out\main\cli.js" %*
exit /b %errorlevel%
