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

/* Slot.java has the same names. A slot never moves, since a built library must work with later jars. */
enum slot_name {
    SLOT_SESSION = 0,
    SLOT_OPEN_SETTINGS = 1,
    SLOT_DESCRIBE_CLASSES = 1,
    SLOT_DESCRIBE_OUTPUTS = 2,
    SLOT_DESCRIBE_TARGET_CLASS = 3,
    SLOT_DESCRIBE_WINDOW_START = 4,
    SLOT_DESCRIBE_WINDOW_END = 5,
    SLOT_NAME_LIST = 1,
    SLOT_NAME_INDEX = 2,
    SLOT_MARK_CODE = 1,
    SLOT_MARK_ONSET = 2,
    SLOT_MARK_STIMULUS = 3,
    SLOT_PUSH_SIGNAL = 1,
    SLOT_PUSH_SAMPLES = 2,
    SLOT_PUSH_ALIGNED = 3,
    SLOT_PUSH_TIME = 4,
    SLOT_DECISION_PROBABILITIES = 1,
    SLOT_DECISION_TRIAL = 2,
    SLOT_DECISION_LABEL = 3,
    SLOT_DECISION_PREDICTED = 4,
    SLOT_DECISION_STIMULUS = 5,
    SLOT_DECISION_WARMING_UP = 6,
    SLOT_DECISION_ONSET = 7,
    SLOT_DECISION_TIME = 8,
    SLOT_DECISION_SCORE = 9,
    SLOT_SELECTION_ROW = 1,
    SLOT_SELECTION_COLUMN = 2,
    SLOT_SELECTION_SEQUENCES = 3,
    SLOT_SELECTION_CONFIDENCE = 4,
    SLOT_SELECTION_TIME = 5,
    SLOT_LETTER_INDEX = 1,
    SLOT_LETTER_ROW = 2,
    SLOT_LETTER_COLUMN = 3,
    SLOT_CONTROL_COMMAND = 1,
    SLOT_LABEL_TRIAL = 1,
    SLOT_LABEL_CLASS = 2,
    SLOT_SAVE_FILE = 1,
    SLOT_TRAIN_FILE = 1,
    SLOT_TRIALS_SIGNAL = 0,
    SLOT_TRIALS_COUNT = 1,
    SLOT_TRIALS_CHANNELS = 2,
    SLOT_TRIALS_SAMPLES = 3,
    SLOT_ALIGN_METHOD = 4,
    SLOT_ALIGN_RESULT = 5,
    SLOT_XDAWN_LABELS = 4,
    SLOT_XDAWN_CLASSES = 5,
    SLOT_XDAWN_PER_CLASS = 6,
    SLOT_XDAWN_FILTERS = 7,
    SLOT_CLASSIFY_LABELS = 4,
    SLOT_CLASSIFY_CLASSES = 5,
    SLOT_CLASSIFY_PIPELINE = 6,
    SLOT_CLASSIFY_TEST_SIGNAL = 7,
    SLOT_CLASSIFY_TEST_COUNT = 8,
    SLOT_CLASSIFY_RATE = 9,
    SLOT_CLASSIFY_PROBABILITIES = 10,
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
    CALL_PUSH_AT,
    CALL_LETTER,
    CALL_COUNT
};

typedef int (*java_call)(struct frame *);

/* Starts or joins the JVM if need be, and attaches this thread. Gives NULL on failure, with a message of up to
 * TEXT_BYTES in `error`. */
const java_call *bcialign_java_calls(const char *home, char *error);

#endif
