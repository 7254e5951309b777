#include "platform.h"

#include <stdio.h>
#include <string.h>
#include <windows.h>

enum { STACK_BYTES = 8 << 20, COMMAND_BYTES = 4 * PATH_BYTES };

static SRWLOCK mutex = SRWLOCK_INIT;
static void (*new_thread_work)(void);
static void (*thread_end_work)(void);

static bool widen(const char *text, UINT code_page, wchar_t *wide, int size) {
    return MultiByteToWideChar(code_page, 0, text, -1, wide, size) > 0;
}

static bool narrow(const wchar_t *wide, char *text, int size) {
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL) > 0;
}

static HMODULE own_module(DWORD keeping) {
    HMODULE module = NULL;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | keeping, (LPCWSTR)(void *)&mutex, &module);
    return module;
}

void bcialign_lock(void) { AcquireSRWLockExclusive(&mutex); }

void bcialign_unlock(void) { ReleaseSRWLockExclusive(&mutex); }

bool bcialign_variable(const char *name, char *value) {
    wchar_t wide_name[PATH_BYTES];
    wchar_t wide[PATH_BYTES];
    const DWORD length =
        widen(name, CP_UTF8, wide_name, PATH_BYTES) ? GetEnvironmentVariableW(wide_name, wide, PATH_BYTES) : 0;
    return length > 0 && length < PATH_BYTES && narrow(wide, value, PATH_BYTES);
}

bool bcialign_file_exists(const char *path) {
    wchar_t wide[PATH_BYTES];
    return widen(path, CP_UTF8, wide, PATH_BYTES) && GetFileAttributesW(wide) != INVALID_FILE_ATTRIBUTES;
}

bool bcialign_own_file(char *path) {
    wchar_t wide[PATH_BYTES];
    const DWORD length = GetModuleFileNameW(own_module(GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT), wide, PATH_BYTES);
    if (length == 0 || length >= PATH_BYTES || !narrow(wide, path, PATH_BYTES)) {
        return false;
    }
    for (char *slash = strchr(path, '\\'); slash != NULL; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    return true;
}

void bcialign_pin(void) { own_module(GET_MODULE_HANDLE_EX_FLAG_PIN); }

/* No argument holds a quote, or ends in a backslash, unless the user's own options do. */
static bool command_line(char *const arguments[], wchar_t *wide) {
    char line[COMMAND_BYTES] = "";
    size_t length = 0;
    for (int i = 0; arguments[i] != NULL && length < sizeof line; i++) {
        length += (size_t)snprintf(line + length, sizeof line - length, "\"%s\" ", arguments[i]);
    }
    return length < sizeof line && widen(line, CP_UTF8, wide, COMMAND_BYTES);
}

/* Java prints in the system's code page. */
static void read_all(HANDLE from, char *output, size_t size) {
    size_t kept = 0;
    char part[256];
    DWORD count = 0;
    while (ReadFile(from, part, sizeof part, &count, NULL) && count > 0) {
        if (kept + count < size / 2) {
            memcpy(output + kept, part, count);
            kept += count;
        }
    }
    output[kept] = '\0';
    wchar_t *wide = HeapAlloc(GetProcessHeap(), 0, size * sizeof *wide);
    if (wide != NULL && widen(output, CP_ACP, wide, (int)size)) {
        narrow(wide, output, (int)size);
    }
    HeapFree(GetProcessHeap(), 0, wide);
}

bool bcialign_capture(char *const arguments[], char *output, size_t size) {
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    wchar_t line[COMMAND_BYTES];
    HANDLE reading = NULL;
    HANDLE writing = NULL;
    if (!command_line(arguments, line) || !CreatePipe(&reading, &writing, &inherited, 0)) {
        return false;
    }
    SetHandleInformation(reading, HANDLE_FLAG_INHERIT, 0);
    STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
    startup.hStdOutput = writing;
    startup.hStdError = writing;
    PROCESS_INFORMATION child;
    const bool started = CreateProcessW(NULL, line, NULL, NULL, TRUE, CREATE_NO_WINDOW, NULL, NULL, &startup, &child);
    CloseHandle(writing);
    read_all(reading, output, size);
    CloseHandle(reading);
    if (started) {
        CloseHandle(child.hThread);
        CloseHandle(child.hProcess);
    }
    return started;
}

/* jvm.dll needs the C runtime that lies one folder up, which Windows does not search unasked. */
static HMODULE load_jvm(const char *path) {
    wchar_t given[PATH_BYTES];
    wchar_t library[PATH_BYTES];
    if (!widen(path, CP_UTF8, given, PATH_BYTES) || GetFullPathNameW(given, PATH_BYTES, library, NULL) == 0) {
        return NULL;
    }
    wchar_t folder[PATH_BYTES];
    memcpy(folder, library, sizeof folder);
    for (int up = 0; up < 2 && wcsrchr(folder, L'\\') != NULL; up++) {
        *wcsrchr(folder, L'\\') = L'\0';
    }
    DLL_DIRECTORY_COOKIE added = AddDllDirectory(folder);
    HMODULE module = LoadLibraryExW(library, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS | LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR);
    const DWORD failure = GetLastError();
    RemoveDllDirectory(added);
    SetLastError(failure);
    return module;
}

any_function bcialign_jvm_function(const char *path, const char *name, char *reason) {
    HMODULE library = path == NULL ? GetModuleHandleW(L"jvm.dll") : load_jvm(path);
    const any_function function = library == NULL ? NULL : (any_function)GetProcAddress(library, name);
    if (function == NULL) {
        snprintf(reason, PATH_BYTES, "Windows error %lu", GetLastError());
    }
    return function;
}

static DWORD WINAPI start_work(void *unused) {
    (void)unused;
    new_thread_work();
    return 0;
}

bool bcialign_run_on_new_thread(void (*work)(void)) {
    new_thread_work = work;
    HANDLE thread = CreateThread(NULL, STACK_BYTES, start_work, NULL, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread != NULL && WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0 && CloseHandle(thread);
}

/* Windows also calls this as the process exits, when the JVM's threads are gone and detaching would wait for ever. */
static void WINAPI end_thread(void *unused) {
    (void)unused;
    typedef BOOLEAN(WINAPI * shutdown_query)(void);
    const shutdown_query exiting =
        (shutdown_query)(any_function)GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "RtlDllShutdownInProgress");
    if (exiting != NULL && !exiting()) {
        thread_end_work();
    }
}

void bcialign_at_thread_end(void (*work)(void)) {
    static DWORD key = FLS_OUT_OF_INDEXES;
    if (key == FLS_OUT_OF_INDEXES) {
        thread_end_work = work;
        key = FlsAlloc(end_thread);
    }
    FlsSetValue(key, &key);
}
