/* The public functions: each packs its arguments into a frame, and calls Java. */
#include "bcialign.h"

#include "calls.h"
#include "platform.h"

#include <stdio.h>
#include <string.h>

static THREAD_LOCAL char last_error[TEXT_BYTES];
static THREAD_LOCAL struct frame frame;

static union slot *begin(bcialign_session session) {
    memset(frame.slots, 0, sizeof frame.slots);
    frame.answer[0] = '\0';
    frame.slots[SLOT_SESSION].integer = session;
    return frame.slots;
}

static int64_t address(const void *pointer) { return (int64_t)(uintptr_t)pointer; }

static int run(enum call call) {
    const java_call *calls = bcialign_java_calls(NULL, last_error);
    if (calls == NULL) {
        return BCIALIGN_NO_JAVA;
    }
    const int status = calls[call](&frame);
    if (status < 0) {
        memcpy(last_error, frame.answer, TEXT_BYTES);
    }
    return status;
}

static int refuse_null(const char *argument) {
    snprintf(last_error, TEXT_BYTES, "The argument `%s` is NULL. Pass the address of a variable.", argument);
    return BCIALIGN_BAD_INPUT;
}

static const char *text_of(enum call call) { return run(call) == BCIALIGN_OK ? frame.answer : NULL; }

static const char *name(bcialign_session session, enum list list, int index) {
    union slot *slots = begin(session);
    slots[SLOT_NAME_LIST].integer = list;
    slots[SLOT_NAME_INDEX].integer = index;
    return text_of(CALL_NAME);
}

static union slot *begin_push(bcialign_session session, const double *signal, int samples, double *aligned) {
    union slot *slots = begin(session);
    slots[SLOT_PUSH_SIGNAL].integer = address(signal);
    slots[SLOT_PUSH_SAMPLES].integer = samples;
    slots[SLOT_PUSH_ALIGNED].integer = address(aligned);
    return slots;
}

static union slot *begin_trials(const double *signal, int trials, int channels, int samples) {
    union slot *slots = begin(0);
    slots[SLOT_TRIALS_SIGNAL].integer = address(signal);
    slots[SLOT_TRIALS_COUNT].integer = trials;
    slots[SLOT_TRIALS_CHANNELS].integer = channels;
    slots[SLOT_TRIALS_SAMPLES].integer = samples;
    return slots;
}

int bcialign_abi_version(void) { return BCIALIGN_ABI_VERSION; }

const char *bcialign_last_error(void) { return last_error; }

int bcialign_start(const char *home) {
    return bcialign_java_calls(home, last_error) == NULL ? BCIALIGN_NO_JAVA : BCIALIGN_OK;
}

int bcialign_open(const char *settings, bcialign_session *session) {
    if (session == NULL) {
        return refuse_null("session");
    }
    union slot *slots = begin(0);
    slots[SLOT_OPEN_SETTINGS].integer = address(settings);
    const int status = run(CALL_OPEN);
    *session = slots[SLOT_SESSION].integer;
    return status;
}

int bcialign_close(bcialign_session session) {
    begin(session);
    return session == 0 ? BCIALIGN_OK : run(CALL_CLOSE);
}

int bcialign_describe(bcialign_session session, bcialign_info *info) {
    if (info == NULL) {
        return refuse_null("info");
    }
    const union slot *slots = begin(session);
    const int status = run(CALL_DESCRIBE);
    info->classes = (int32_t)slots[SLOT_DESCRIBE_CLASSES].integer;
    info->output_channels = (int32_t)slots[SLOT_DESCRIBE_OUTPUTS].integer;
    info->target_class = (int32_t)slots[SLOT_DESCRIBE_TARGET_CLASS].integer;
    info->window_start = slots[SLOT_DESCRIBE_WINDOW_START].real;
    info->window_end = slots[SLOT_DESCRIBE_WINDOW_END].real;
    return status;
}

const char *bcialign_class_name(bcialign_session session, int index) { return name(session, LIST_CLASSES, index); }

const char *bcialign_class_code(bcialign_session session, int index) { return name(session, LIST_CLASS_CODES, index); }

const char *bcialign_class_stimulation(bcialign_session session, int index) {
    return name(session, LIST_CLASS_STIMULATIONS, index);
}

const char *bcialign_output_name(bcialign_session session, int index) { return name(session, LIST_OUTPUTS, index); }

int bcialign_mark(bcialign_session session, const char *code, double onset, int stimulus) {
    union slot *slots = begin(session);
    slots[SLOT_MARK_CODE].integer = address(code);
    slots[SLOT_MARK_ONSET].real = onset;
    slots[SLOT_MARK_STIMULUS].integer = stimulus;
    return run(CALL_MARK);
}

int bcialign_push(bcialign_session session, const double *signal, int samples, double *aligned) {
    begin_push(session, signal, samples, aligned);
    return run(CALL_PUSH);
}

int bcialign_push_at(bcialign_session session, double time, const double *signal, int samples, double *aligned) {
    begin_push(session, signal, samples, aligned)[SLOT_PUSH_TIME].real = time;
    return run(CALL_PUSH_AT);
}

int bcialign_next_decision(bcialign_session session, bcialign_decision *decision, double *probabilities) {
    if (decision == NULL) {
        return refuse_null("decision");
    }
    union slot *slots = begin(session);
    slots[SLOT_DECISION_PROBABILITIES].integer = address(probabilities);
    const int status = run(CALL_NEXT_DECISION);
    if (status == BCIALIGN_OK) {
        decision->trial = (int32_t)slots[SLOT_DECISION_TRIAL].integer;
        decision->label = (int32_t)slots[SLOT_DECISION_LABEL].integer;
        decision->predicted = (int32_t)slots[SLOT_DECISION_PREDICTED].integer;
        decision->stimulus = (int32_t)slots[SLOT_DECISION_STIMULUS].integer;
        decision->warming_up = (int32_t)slots[SLOT_DECISION_WARMING_UP].integer;
        decision->onset = slots[SLOT_DECISION_ONSET].real;
        decision->time = slots[SLOT_DECISION_TIME].real;
        decision->score = slots[SLOT_DECISION_SCORE].real;
        snprintf(decision->flag, sizeof decision->flag, "%.31s", frame.answer);
    }
    return status;
}

int bcialign_next_selection(bcialign_session session, bcialign_selection *selection) {
    if (selection == NULL) {
        return refuse_null("selection");
    }
    const union slot *slots = begin(session);
    const int status = run(CALL_NEXT_SELECTION);
    if (status == BCIALIGN_OK) {
        selection->row = (int32_t)slots[SLOT_SELECTION_ROW].integer;
        selection->column = (int32_t)slots[SLOT_SELECTION_COLUMN].integer;
        selection->sequences = (int32_t)slots[SLOT_SELECTION_SEQUENCES].integer;
        selection->confidence = slots[SLOT_SELECTION_CONFIDENCE].real;
        selection->time = slots[SLOT_SELECTION_TIME].real;
    }
    return status;
}

int bcialign_letter(bcialign_session session, int index, bcialign_cell *cell) {
    if (cell == NULL) {
        return refuse_null("cell");
    }
    union slot *slots = begin(session);
    slots[SLOT_LETTER_INDEX].integer = index;
    const int status = run(CALL_LETTER);
    if (status == BCIALIGN_OK) {
        cell->row = (int32_t)slots[SLOT_LETTER_ROW].integer;
        cell->column = (int32_t)slots[SLOT_LETTER_COLUMN].integer;
    }
    return status;
}

const char *bcialign_next_notice(bcialign_session session) {
    begin(session);
    return text_of(CALL_NEXT_NOTICE);
}

int bcialign_control(bcialign_session session, int command) {
    begin(session)[SLOT_CONTROL_COMMAND].integer = command;
    return run(CALL_CONTROL);
}

int bcialign_pause(bcialign_session session) {
    begin(session);
    return run(CALL_PAUSE);
}

int bcialign_label(bcialign_session session, int trial, int label) {
    union slot *slots = begin(session);
    slots[SLOT_LABEL_TRIAL].integer = trial;
    slots[SLOT_LABEL_CLASS].integer = label;
    return run(CALL_LABEL);
}

int bcialign_save(bcialign_session session, const char *file) {
    begin(session)[SLOT_SAVE_FILE].integer = address(file);
    return run(CALL_SAVE);
}

int bcialign_train(bcialign_session session, const char *model_file) {
    begin(session)[SLOT_TRAIN_FILE].integer = address(model_file);
    return run(CALL_TRAIN);
}

int bcialign_align(const char *method, const double *signal, int trials, int channels, int samples, double *aligned) {
    union slot *slots = begin_trials(signal, trials, channels, samples);
    slots[SLOT_ALIGN_METHOD].integer = address(method);
    slots[SLOT_ALIGN_RESULT].integer = address(aligned);
    return run(CALL_ALIGN);
}

int bcialign_xdawn(const double *signal, const int32_t *labels, int trials, int channels, int samples, int classes,
                   int per_class, double *filters) {
    union slot *slots = begin_trials(signal, trials, channels, samples);
    slots[SLOT_XDAWN_LABELS].integer = address(labels);
    slots[SLOT_XDAWN_CLASSES].integer = classes;
    slots[SLOT_XDAWN_PER_CLASS].integer = per_class;
    slots[SLOT_XDAWN_FILTERS].integer = address(filters);
    return run(CALL_XDAWN);
}

int bcialign_classify(const char *pipeline, const double *signal, const int32_t *labels, int trials, int channels,
                      int samples, int classes, double rate, const double *test_signal, int test_trials,
                      double *probabilities) {
    union slot *slots = begin_trials(signal, trials, channels, samples);
    slots[SLOT_CLASSIFY_LABELS].integer = address(labels);
    slots[SLOT_CLASSIFY_CLASSES].integer = classes;
    slots[SLOT_CLASSIFY_PIPELINE].integer = address(pipeline);
    slots[SLOT_CLASSIFY_TEST_SIGNAL].integer = address(test_signal);
    slots[SLOT_CLASSIFY_TEST_COUNT].integer = test_trials;
    slots[SLOT_CLASSIFY_RATE].real = rate;
    slots[SLOT_CLASSIFY_PROBABILITIES].integer = address(probabilities);
    return run(CALL_CLASSIFY);
}
