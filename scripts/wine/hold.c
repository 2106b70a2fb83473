/* hold FILE COMMAND runs COMMAND while FILE is open and shared only for reading, and ends with its exit code. */
#include <windows.h>

int wmain(int argc, wchar_t **argv) {
	enum { failed = 99 };
	STARTUPINFOW startup = {.cb = sizeof startup};
	PROCESS_INFORMATION child;
	DWORD code = failed;
	if (argc != 3 ||
	    CreateFileW(argv[1], GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL) == INVALID_HANDLE_VALUE ||
	    !CreateProcessW(NULL, argv[2], NULL, NULL, TRUE, 0, NULL, NULL, &startup, &child))
		return failed;
	WaitForSingleObject(child.hProcess, INFINITE);
	GetExitCodeProcess(child.hProcess, &code);
	return code;
}
