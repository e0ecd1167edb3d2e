/* For Windows: starts a command line, presses Ctrl-C once that has begun a file, and prints how it ended. */
#ifdef _WIN32
#include <stdio.h>
#include <windows.h>

enum { PATIENCE = 60000, PAUSE = 20 }; /* milliseconds */

static BOOL WINAPI carry_on(DWORD event)
{
    return event == CTRL_C_EVENT;
}

int main(int argc, char **argv)
{
    HANDLE output = GetStdHandle(STD_OUTPUT_HANDLE);
    STARTUPINFOA start = {.cb = sizeof start};
    PROCESS_INFORMATION child;
    WIN32_FIND_DATAA found;
    FreeConsole(); /* the press goes to all that share a console, so take one of our own */
    if (argc != 2 || !AllocConsole() || !SetConsoleCtrlHandler(NULL, FALSE) ||
        !SetConsoleCtrlHandler(carry_on, TRUE) ||
        !CreateProcessA(NULL, argv[1], NULL, NULL, FALSE, 0, NULL, NULL, &start, &child))
        return 2;
    int waited = 0;
    for (; waited < PATIENCE && FindFirstFileA(".levelpipe-*", &found) == INVALID_HANDLE_VALUE;
         waited += PAUSE)
        Sleep(PAUSE);
    if (waited >= PATIENCE || !GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0) ||
        WaitForSingleObject(child.hProcess, PATIENCE) != WAIT_OBJECT_0) {
        TerminateProcess(child.hProcess, 1);
        return 1;
    }
    DWORD status = 0, written = 0;
    char line[16];
    GetExitCodeProcess(child.hProcess, &status);
    return !WriteFile(output, line, (DWORD)snprintf(line, sizeof line, "%lx\n", status), &written, NULL);
}
#endif
