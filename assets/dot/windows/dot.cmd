@rem Stands in for dot.exe while "fb2c build" runs Doxygen. See src/graphs/stand-in.ts.
@if exist "%FB2C_GRAPHS%\drawn" exit /b 0
@"%FB2C_NODE%" "%~dp0..\stand-in.cjs" %*
@exit /b %errorlevel%
