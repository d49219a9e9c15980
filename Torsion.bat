@echo off
rem A double click on Windows starts Torsion, and opens it in the browser.
cd /d "%~dp0"
set "PYTHON=py -3"
%PYTHON% -c "" 2>nul || set "PYTHON=python"
%PYTHON% -c "" 2>nul || goto missing
%PYTHON% run.py --open %*
if errorlevel 1 pause
exit /b

:missing
echo Install Python 3.11 or later: https://www.python.org/downloads/
pause
