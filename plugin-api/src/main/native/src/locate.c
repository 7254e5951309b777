#include "locate.h"

#include "calls.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OLDEST_JAVA = 17, REPORT_BYTES = 32768 };

static char *const OWN_OPTIONS[] = {
    "-Xrs", /* Leaves SIGINT and SIGTERM to the host. */
    "-Xlog:disable",
    "-XX:-UsePerfData",
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", /* Lets the kernels load the Vector API. */
    "--enable-native-access=ALL-UNNAMED",                      /* From Java 24 on, these two prevent warnings. */
    "-Dsun.misc.unsafe.memory.access=allow",
};

/* A checkout counts too, once it has been built. */
static bool is_home(const char *folder, char *home) {
    static const char *const places[] = {"", "/cli/target/home/bcialign"};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        char jar[2 * PATH_BYTES];
        if (snprintf(home, PATH_BYTES, "%s%s", folder, places[i]) < PATH_BYTES &&
            snprintf(jar, sizeof jar, "%s/" BOOT_JAR, home) > 0 && bcialign_file_exists(jar)) {
            return true;
        }
    }
    return false;
}

bool bcialign_find_home(const char *given, char *home, char *error) {
    char folder[PATH_BYTES];
    const char *named = given != NULL ? given : bcialign_variable("BCIALIGN_HOME", folder) ? folder : NULL;
    if (named == NULL && bcialign_own_file(folder)) {
        for (int up = 0; up < 2 && strrchr(folder, '/') != NULL; up++) {
            *strrchr(folder, '/') = '\0';
        }
        if (is_home(folder, home)) {
            return true;
        }
    }
    named = named != NULL ? named : BCIALIGN_DEFAULT_HOME;
    if (is_home(named, home)) {
        return true;
    }
    snprintf(error, TEXT_BYTES,
             "bcialign is not installed at %.1000s. Point BCIALIGN_HOME at the folder that holds its bin and lib.",
             named);
    return false;
}

static void choose_options(struct java *java) {
    java->option_count = 0;
    for (size_t i = 0; i < sizeof OWN_OPTIONS / sizeof *OWN_OPTIONS; i++) {
        java->options[java->option_count++] = OWN_OPTIONS[i];
    }
    char *rest = java->user_options;
    char inherited[PATH_BYTES];
    if (!bcialign_variable("BCIALIGN_JAVA_OPTS", rest)) {
        rest[0] = '\0';
    }
    /* Its pauses are the shortest on a small heap, and it adds no threads. Java refuses two collectors. */
    if (!strstr(rest, "GC") && !(bcialign_variable("JAVA_TOOL_OPTIONS", inherited) && strstr(inherited, "GC"))) {
        java->options[java->option_count++] = "-XX:+UseSerialGC";
    }
    /* The last place is for the hook that silences the JVM. */
    while (*(rest += strspn(rest, " \t")) != '\0' && java->option_count < MOST_OPTIONS - 1) {
        java->options[java->option_count++] = rest;
        rest += strcspn(rest, " \t");
        if (*rest != '\0') {
            *rest++ = '\0';
        }
    }
}

static bool ask(char *program, char *const options[], int count, char *report) {
    char *arguments[MOST_OPTIONS + 4] = {program, "-XshowSettings:properties"};
    for (int i = 0; i < count; i++) {
        arguments[2 + i] = options[i];
    }
    arguments[2 + count] = "-version";
    return bcialign_capture(arguments, report, REPORT_BYTES);
}

static const char *property(const char *report, const char *line_start) {
    const char *found = strstr(report, line_start);
    return found == NULL ? "" : found + strlen(line_start);
}

static long version(const char *report) { return strtol(property(report, " java.specification.version = "), NULL, 10); }

/* A JVM that cannot start ends its process, so a child process tries first. */
static bool try_java(char *program, const struct java *java, char *report, char *error) {
    if (!ask(program, java->options, java->option_count, report)) {
        snprintf(error, TEXT_BYTES, "Java was not found (%.1000s). Install Java 17 or later, or point JAVA_HOME at it.",
                 program);
        return false;
    }
    if (version(report) >= OLDEST_JAVA) {
        const long bits = strtol(property(report, " sun.arch.data.model = "), NULL, 10);
        const int own_bits = (int)(8 * sizeof(void *));
        if (bits != own_bits) {
            snprintf(error, TEXT_BYTES, "This program has %d bits, but Java has %ld. Point JAVA_HOME at a %d-bit Java.",
                     own_bits, bits, own_bits);
        }
        return bits == own_bits;
    }
    if (strstr(report, "could not find java.dll") != NULL) {
        snprintf(error, TEXT_BYTES,
                 "%.1000s cannot start, most likely as its folder's name has letters that the system's code page "
                 "lacks. Move it to a folder such as C:\\bcialign.",
                 program);
        return false;
    }
    snprintf(error, TEXT_BYTES, "Java does not start. Check BCIALIGN_JAVA_OPTS and JAVA_HOME. It says: %.500s", report);
    if (ask(program, NULL, 0, report) && version(report) > 0 && version(report) < OLDEST_JAVA) {
        snprintf(error, TEXT_BYTES, "This Java (%.1000s) is too old. Point JAVA_HOME at Java 17 or later.", program);
    }
    return false;
}

/* With NULL it is the Java on the PATH. */
static bool use_java(const char *folder, struct java *java, char *error) {
    static char report[REPORT_BYTES];
    char program[2 * PATH_BYTES] = JAVA_PROGRAM;
    if (folder != NULL) {
        snprintf(program, sizeof program, "%s/bin/" JAVA_PROGRAM, folder);
    }
    if (!try_java(program, java, report, error)) {
        return false;
    }
    snprintf(java->library, sizeof java->library, "%s/" JVM_LIBRARY, folder != NULL ? folder : "");
    if (folder == NULL || !bcialign_file_exists(java->library)) {
        const char *reported = property(report, " java.home = ");
        snprintf(java->library, sizeof java->library, "%.*s/" JVM_LIBRARY, (int)strcspn(reported, "\r\n"), reported);
    }
    return true;
}

/* On Windows, `set JAVA_HOME="C:\Program Files\..."` keeps the quotes in the value. */
static const char *unquoted(char *text) {
    const size_t length = strlen(text);
    if (length < 2 || text[0] != '"' || text[length - 1] != '"') {
        return text;
    }
    text[length - 1] = '\0';
    return text + 1;
}

bool bcialign_find_java(const char *home, struct java *java, char *error) {
    choose_options(java);
    char runtime[PATH_BYTES + sizeof "/runtime"];
    snprintf(runtime, sizeof runtime, "%s/runtime", home);
    const bool bundled = bcialign_file_exists(runtime);
    if (bundled && use_java(runtime, java, error)) {
        return true;
    }
    /* If both fail, the cause to report is that of the installation's own Java. */
    static char later_error[TEXT_BYTES];
    char named[PATH_BYTES];
    return use_java(bcialign_variable("JAVA_HOME", named) ? unquoted(named) : NULL, java,
                    bundled ? later_error : error);
}
