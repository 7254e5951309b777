/* The public functions: each packs its arguments into a frame, and calls Java. */
#include "bcialign.h"

#include "calls.h"
#include "platform.h"

#include <stdio.h>
#include <string.h>

static THREAD_LOCAL char last_error[TEXT_BYTES];
static THREAD_LOCAL struct frame frame;

static union slot *begin(int64_t first) {
    memset(frame.slots, 0, sizeof frame.slots);
    frame.answer[0] = '\0';
    frame.slots[0].integer = first;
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
    slots[1].integer = list;
    slots[2].integer = index;
    return text_of(CALL_NAME);
}

static union slot *begin_trials(const double *signal, int trials, int channels, int samples) {
    union slot *slots = begin(address(signal));
    slots[1].integer = trials;
    slots[2].integer = channels;
    slots[3].integer = samples;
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
    slots[1].integer = address(settings);
    const int status = run(CALL_OPEN);
    *session = slots[0].integer;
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
    info->classes = (int32_t)slots[1].integer;
    info->output_channels = (int32_t)slots[2].integer;
    info->target_class = (int32_t)slots[3].integer;
    info->window_start = slots[4].real;
    info->window_end = slots[5].real;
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
    slots[1].integer = address(code);
    slots[2].real = onset;
    slots[3].integer = stimulus;
    return run(CALL_MARK);
}

int bcialign_push(bcialign_session session, const double *signal, int samples, double *aligned) {
    union slot *slots = begin(session);
    slots[1].integer = address(signal);
    slots[2].integer = samples;
    slots[3].integer = address(aligned);
    return run(CALL_PUSH);
}

int bcialign_next_decision(bcialign_session session, bcialign_decision *decision, double *probabilities) {
    if (decision == NULL) {
        return refuse_null("decision");
    }
    union slot *slots = begin(session);
    slots[1].integer = address(probabilities);
    const int status = run(CALL_NEXT_DECISION);
    if (status == BCIALIGN_OK) {
        decision->trial = (int32_t)slots[2].integer;
        decision->label = (int32_t)slots[3].integer;
        decision->predicted = (int32_t)slots[4].integer;
        decision->stimulus = (int32_t)slots[5].integer;
        decision->warming_up = (int32_t)slots[6].integer;
        decision->onset = slots[7].real;
        decision->time = slots[8].real;
        decision->score = slots[9].real;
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
        selection->row = (int32_t)slots[1].integer;
        selection->column = (int32_t)slots[2].integer;
        selection->sequences = (int32_t)slots[3].integer;
        selection->confidence = slots[4].real;
        selection->time = slots[5].real;
    }
    return status;
}

const char *bcialign_next_notice(bcialign_session session) {
    begin(session);
    return text_of(CALL_NEXT_NOTICE);
}

int bcialign_control(bcialign_session session, int command) {
    begin(session)[1].integer = command;
    return run(CALL_CONTROL);
}

int bcialign_pause(bcialign_session session) {
    begin(session);
    return run(CALL_PAUSE);
}

int bcialign_label(bcialign_session session, int trial, int label) {
    union slot *slots = begin(session);
    slots[1].integer = trial;
    slots[2].integer = label;
    return run(CALL_LABEL);
}

int bcialign_save(bcialign_session session, const char *file) {
    begin(session)[1].integer = address(file);
    return run(CALL_SAVE);
}

int bcialign_train(bcialign_session session, const char *model_file) {
    begin(session)[1].integer = address(model_file);
    return run(CALL_TRAIN);
}

int bcialign_align(const char *method, const double *signal, int trials, int channels, int samples, double *aligned) {
    union slot *slots = begin_trials(signal, trials, channels, samples);
    slots[4].integer = address(method);
    slots[5].integer = address(aligned);
    return run(CALL_ALIGN);
}

int bcialign_xdawn(const double *signal, const int32_t *labels, int trials, int channels, int samples, int classes,
                   int per_class, double *filters) {
    union slot *slots = begin_trials(signal, trials, channels, samples);
    slots[4].integer = address(labels);
    slots[5].integer = classes;
    slots[6].integer = per_class;
    slots[7].integer = address(filters);
    return run(CALL_XDAWN);
}

int bcialign_classify(const char *pipeline, const double *signal, const int32_t *labels, int trials, int channels,
                      int samples, int classes, double rate, const double *test_signal, int test_trials,
                      double *probabilities) {
    union slot *slots = begin_trials(signal, trials, channels, samples);
    slots[4].integer = address(labels);
    slots[5].integer = classes;
    slots[6].integer = address(pipeline);
    slots[7].integer = address(test_signal);
    slots[8].integer = test_trials;
    slots[9].real = rate;
    slots[10].integer = address(probabilities);
    return run(CALL_CLASSIFY);
}
