/* doxygen.exe and dot.exe: hands its command line to to-linux.mjs, since only a real .exe is found and started as they are. */
#include <stdio.h>
#include <windows.h>

int main(void) {
  static wchar_t line[32768];
  STARTUPINFOW start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
  PROCESS_INFORMATION child;
  DWORD status;

  start.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
  start.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
  start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
  _snwprintf(line, 32767, L"\"C:\\Program Files\\nodejs\\node.exe\" C:\\machine\\to-linux.mjs %ls", GetCommandLineW());
  if (!CreateProcessW(NULL, line, NULL, NULL, TRUE, 0, NULL, NULL, &start, &child)) return 127;
  WaitForSingleObject(child.hProcess, INFINITE);
  GetExitCodeProcess(child.hProcess, &status);
  return (int)status;
}
