/* What crosses to Java. NativeCalls.java is the other side. Calls are only ever added, at the end. */
#ifndef BCIALIGN_CALLS_H
#define BCIALIGN_CALLS_H

#include <stdint.h>

enum { SLOT_COUNT = 12, TEXT_BYTES = 4096 };

union slot {
    int64_t integer; /* Also holds a pointer. */
    double real;
};

struct frame {
    union slot slots[SLOT_COUNT];
    char answer[TEXT_BYTES]; /* A text result, or the message of a failure. */
};

enum list { LIST_CLASSES, LIST_OUTPUTS, LIST_CLASS_CODES, LIST_CLASS_STIMULATIONS };

enum call {
    CALL_OPEN,
    CALL_CLOSE,
    CALL_DESCRIBE,
    CALL_NAME,
    CALL_MARK,
    CALL_PUSH,
    CALL_NEXT_DECISION,
    CALL_NEXT_SELECTION,
    CALL_NEXT_NOTICE,
    CALL_CONTROL,
    CALL_LABEL,
    CALL_SAVE,
    CALL_TRAIN,
    CALL_ALIGN,
    CALL_XDAWN,
    CALL_CLASSIFY,
    CALL_PAUSE,
    CALL_COUNT
};

typedef int (*java_call)(struct frame *);

/* Starts or joins the JVM if need be, and attaches this thread. Gives NULL on failure, with a message of up to
 * TEXT_BYTES in `error`. */
const java_call *bcialign_java_calls(const char *home, char *error);

#endif
