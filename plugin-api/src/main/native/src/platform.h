/* What differs between POSIX and Windows. Every path is UTF-8, in a buffer of PATH_BYTES. */
#ifndef BCIALIGN_PLATFORM_H
#define BCIALIGN_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>

#ifdef _MSC_VER
#define THREAD_LOCAL __declspec(thread)
#else
#define THREAD_LOCAL _Thread_local
#endif

#if defined(_WIN32)
#define JAVA_PROGRAM "java.exe"
#define JVM_LIBRARY "bin/server/jvm.dll"
#elif defined(__APPLE__)
#define JAVA_PROGRAM "java"
#define JVM_LIBRARY "lib/server/libjvm.dylib"
#else
#define JAVA_PROGRAM "java"
#define JVM_LIBRARY "lib/server/libjvm.so"
#endif

enum { PATH_BYTES = 1024 };

typedef void (*any_function)(void);

void bcialign_lock(void);
void bcialign_unlock(void);

/* False when the variable is unset, empty or too long. */
bool bcialign_variable(const char *name, char *value);

bool bcialign_file_exists(const char *path);

/* The file that holds this code. */
bool bcialign_own_file(char *path);

/* Keeps this code loaded, since threads that end later call into it. */
void bcialign_pin(void);

/* Runs a program, with no shell, and keeps the start of what it prints. False if it could not be started. */
bool bcialign_capture(char *const arguments[], char *output, size_t size);

/* A function of the JVM's library. With a NULL path, only of one that the process has loaded. On failure it gives
 * NULL, and the system's reason in `reason`. */
any_function bcialign_jvm_function(const char *path, const char *name, char *reason);

/* Runs `work` on a new thread with a large stack and UTF-8 text, and waits. */
bool bcialign_run_on_new_thread(void (*work)(void));

/* Has `work`, always the same, run when the calling thread ends. Call it under the lock. */
void bcialign_at_thread_end(void (*work)(void));

#endif
