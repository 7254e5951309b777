/* Finds bcialign's jars, and a Java that will start with the options that it is to get. */
#ifndef BCIALIGN_LOCATE_H
#define BCIALIGN_LOCATE_H

#include "platform.h"

#define BOOT_JAR "native/boot.jar"

enum { MOST_OPTIONS = 64 };

struct java {
    char library[2 * PATH_BYTES];
    char *options[MOST_OPTIONS];
    int option_count;
    char user_options[PATH_BYTES];
};

/* On failure these give false, with a message of up to TEXT_BYTES in `error`. */
bool bcialign_find_home(const char *given, char *home, char *error);
bool bcialign_find_java(const char *home, struct java *java, char *error);

#endif
