#include "platform.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <pthread.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { STACK_BYTES = 8 << 20 };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static void (*new_thread_work)(void);
static void (*thread_end_work)(void);

static bool copy(const char *text, char *into) {
    return text != NULL && text[0] != '\0' && snprintf(into, PATH_BYTES, "%s", text) < PATH_BYTES;
}

void bcialign_lock(void) { pthread_mutex_lock(&mutex); }

void bcialign_unlock(void) { pthread_mutex_unlock(&mutex); }

bool bcialign_variable(const char *name, char *value) { return copy(getenv(name), value); }

bool bcialign_file_exists(const char *path) { return access(path, F_OK) == 0; }

bool bcialign_own_file(char *path) {
    Dl_info found;
    char *real = dladdr(&mutex, &found) ? realpath(found.dli_fname, NULL) : NULL;
    const bool known = copy(real, path);
    free(real);
    return known;
}

void bcialign_pin(void) {
    Dl_info found;
    if (dladdr(&mutex, &found)) {
        (void)dlopen(found.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
    }
}

static void read_all(int from, char *output, size_t size) {
    size_t kept = 0;
    for (;;) {
        char beyond[256];
        const bool full = kept + 1 == size;
        const ssize_t count = full ? read(from, beyond, sizeof beyond) : read(from, output + kept, size - 1 - kept);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            break;
        }
        kept += full || count < 0 ? 0 : (size_t)count;
    }
    output[kept] = '\0';
}

bool bcialign_capture(char *const arguments[], char *output, size_t size) {
    int ends[2];
    if (pipe(ends) != 0) {
        return false;
    }
    (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    (void)fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
    pid_t child = 0;
    const bool started = posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    read_all(ends[0], output, size);
    close(ends[0]);
    while (started && waitpid(child, NULL, 0) < 0 && errno == EINTR) {
    }
    return started;
}

any_function bcialign_jvm_function(const char *path, const char *name, char *reason) {
    void *library = path == NULL ? dlopen(strrchr(JVM_LIBRARY, '/') + 1, RTLD_LAZY | RTLD_NOLOAD)
                                 : dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    any_function function = NULL;
    if (library != NULL) {
        const void *found = dlsym(library, name);
        memcpy(&function, &found, sizeof function);
    }
    if (function == NULL && !copy(dlerror(), reason)) {
        reason[0] = '\0';
    }
    return function;
}

static void *start_work(void *unused) {
    /* Java takes the encoding of file names from the thread that starts it, and in the C locale that is ASCII. */
    const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (utf8 != (locale_t)0) {
        uselocale(utf8);
    }
    new_thread_work();
    if (utf8 != (locale_t)0) {
        uselocale(LC_GLOBAL_LOCALE);
        freelocale(utf8);
    }
    return unused;
}

bool bcialign_run_on_new_thread(void (*work)(void)) {
    pthread_attr_t attributes;
    pthread_t thread;
    new_thread_work = work;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool started = pthread_create(&thread, &attributes, start_work, NULL) == 0;
    pthread_attr_destroy(&attributes);
    return started && pthread_join(thread, NULL) == 0;
}

static void end_thread(void *unused) {
    (void)unused;
    thread_end_work();
}

void bcialign_at_thread_end(void (*work)(void)) {
    static pthread_key_t key;
    if (thread_end_work == NULL && pthread_key_create(&key, end_thread) == 0) {
        thread_end_work = work;
    }
    if (thread_end_work != NULL) {
        pthread_setspecific(key, &key);
    }
}
