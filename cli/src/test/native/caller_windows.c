/* A Windows program that uses bcialign, for WindowsIT.
 *   caller decode        Prints the class that builtin:hands gives each of a few simulated trials.
 *   caller hold FILE     Keeps a file open as a spreadsheet does, while the command in COMMAND runs.
 *   caller matlab        Starts the MATLAB package's process as worker.m does, and waits for the reply to a request.
 *   caller -fullversion  Stands in for Java 8, whose launcher knows this option but neither of the later ones. */
#include <bcialign.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { RATE = 128, SAMPLES = 5 * RATE, TRIALS = 6, PATIENCE_TENTHS = 3000 };

static void check(int status) {
    if (status < 0) {
        printf("status %d: %s\n", status, bcialign_last_error());
        exit(3);
    }
}

/* The rhythm is weak at C4 in even trials, as for the left hand, and at C3 in odd ones. */
static int decode(void) {
    static double block[2 * SAMPLES];
    bcialign_session session = 0;
    check(bcialign_open("{\"model\": \"builtin:hands\", \"session\": {\"channels\": [\"C3\", \"C4\"], \"rate\": 128}}",
                        &session));
    uint32_t noise = 1;
    for (int trial = 0; trial < TRIALS; trial++) {
        for (int i = 0; i < 2 * SAMPLES; i++) {
            noise = noise * 1664525U + 1013904223U;
            block[i] = (noise / 4294967296.0 - 0.5) * (i / SAMPLES == trial % 2 ? 40 : 20);
        }
        const double time = (double)trial * SAMPLES / RATE;
        check(bcialign_mark(session, "", time, 0));
        check(bcialign_push_at(session, time, block, SAMPLES, NULL));
    }
    bcialign_decision decision;
    while (bcialign_next_decision(session, &decision, NULL) == BCIALIGN_OK) {
        printf("%s\n", bcialign_class_name(session, decision.predicted));
    }
    return bcialign_close(session);
}

static int shell(const char *command) {
    char line[MAX_PATH];
    snprintf(line, sizeof line, "cmd /c \"%s\"", command);
    STARTUPINFOA startup = {.cb = sizeof startup};
    PROCESS_INFORMATION child;
    DWORD status = 1;
    if (CreateProcessA(NULL, line, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &child)) {
        WaitForSingleObject(child.hProcess, INFINITE);
        GetExitCodeProcess(child.hProcess, &status);
    }
    return (int)status;
}

static int hold(const char *file) {
    HANDLE held = CreateFileA(file, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
    return held == INVALID_HANDLE_VALUE ? 3 : shell("%COMMAND%");
}

static int await(const char *file, BOOL present) {
    for (int i = 0; i < PATIENCE_TENTHS && GetFileAttributesA("worker\\ended") == INVALID_FILE_ATTRIBUTES; i++) {
        if ((GetFileAttributesA(file) != INVALID_FILE_ATTRIBUTES) == present) {
            return 0;
        }
        Sleep(100);
    }
    printf("%s did not %s\n", file, present ? "come" : "go");
    return 1;
}

static int matlab(void) {
    char process[32];
    snprintf(process, sizeof process, "%lu", GetCurrentProcessId());
    SetEnvironmentVariableA("BCIALIGN_MATLAB_CALLER", process);
    return shell("\"%BCIALIGN_MATLAB_INTERNAL%\\start-worker.cmd\"") != 0 ||
           !CopyFileA("request.mat", "worker\\request.mat", TRUE) ||
           !CopyFileA("request.mat", "worker\\request.ready", TRUE) || await("worker\\reply.ready", TRUE) != 0 ||
           !CopyFileA("worker\\reply.mat", "reply.mat", TRUE) || !CopyFileA("request.mat", "worker\\stop", TRUE) ||
           await("worker", FALSE) != 0;
}

int main(int count, char **arguments) {
    if (count == 3 && strcmp(arguments[1], "hold") == 0) {
        return hold(arguments[2]);
    }
    const char *job = count == 2 ? arguments[1] : "";
    if (strcmp(job, "decode") == 0) {
        return decode();
    }
    return strcmp(job, "matlab") == 0 ? matlab() : strcmp(job, "-fullversion") != 0;
}
