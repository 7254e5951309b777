/* bcialign for C: decodes a new person's EEG in your process, or on a server. Apache-2.0.
 *
 * The first call finds Java (a bundle's own, else JAVA_HOME, else PATH) and starts a JVM, or joins the one that the
 * process has. The JVM stays until the process ends. The library prints nothing, and leaves the locale, SIGINT and
 * SIGTERM as they were.
 *
 * Text is UTF-8. Signal is in microvolts, channel after channel: sample s of channel c is at [c * samples + s]. Time is
 * in seconds from the first sample of a run. Any thread may call, but one session is for one thread at a time. */
#ifndef BCIALIGN_H
#define BCIALIGN_H

#include <stdint.h>

#if defined(BCIALIGN_STATIC)
#define BCIALIGN_API
#elif defined(_WIN32) && defined(BCIALIGN_BUILDING)
#define BCIALIGN_API __declspec(dllexport)
#elif defined(_WIN32)
#define BCIALIGN_API __declspec(dllimport)
#else
#define BCIALIGN_API __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* It rises when functions are added. Nothing here is ever changed or removed. */
#define BCIALIGN_ABI_VERSION 2

/* What the functions return. After a negative one, bcialign_last_error gives the cause and the remedy. */
enum bcialign_status {
    BCIALIGN_OK = 0,
    BCIALIGN_EMPTY = 1,      /* Nothing is waiting. */
    BCIALIGN_BAD_INPUT = -1, /* An argument, a setting, a file or the server is at fault. */
    BCIALIGN_NO_JAVA = -2,   /* Java or the installation was not found, or could not start. */
    BCIALIGN_FAILED = -3     /* The memory ran out, or bcialign has a bug. */
};

enum bcialign_command {
    BCIALIGN_FREEZE = 1,        /* The reference stops changing. */
    BCIALIGN_UNFREEZE = 2,      /* It follows the person again. */
    BCIALIGN_RESET = 3,         /* Forgets the person. */
    BCIALIGN_END_RUN = 4,       /* The signal breaks off: waiting cues are answered, and the next sample is at 0 s. */
    BCIALIGN_AWAIT_LEARNING = 6 /* Returns once the model reflects every label so far. */
};

/* 0 is no session. Using a closed one is an error, not a crash. */
typedef int64_t bcialign_session;

typedef struct bcialign_info {
    int32_t classes;         /* 0 without a model. */
    int32_t output_channels; /* Of the aligned signal; 0 in a session that decodes. */
    int32_t target_class;    /* For an ERP model; else -1. */
    double window_start;     /* In seconds from a cue. */
    double window_end;
} bcialign_info;

typedef struct bcialign_decision {
    int32_t trial;      /* From 1, since the session was opened or paused. */
    int32_t label;      /* The class in the cue's code, or -1. The decision never depends on it. */
    int32_t predicted;  /* A class from 0, or -1 when flagged. */
    int32_t stimulus;   /* As given to bcialign_mark. */
    int32_t warming_up; /* 1 while the reference rests on few trials. */
    double onset;       /* Of the cue, or of a sliding window's first sample. */
    double time;        /* When the epoch ended. */
    double score;       /* With two classes, positive for the second; with more, the winner's lead. NaN when flagged. */
    char flag[32];      /* Empty, or why there is no decision: "bad-samples", "flat", "artefact", "unsure"... */
} bcialign_decision;

/* A speller's choice. */
typedef struct bcialign_selection {
    int32_t row; /* From 1, as is the column. */
    int32_t column;
    int32_t sequences;
    double confidence;
    double time;
} bcialign_selection;

typedef struct bcialign_cell {
    int32_t row; /* From 1, as is the column. */
    int32_t column;
} bcialign_cell;

/* The version of the library that is loaded. It must be at least the BCIALIGN_ABI_VERSION that you compiled with. */
BCIALIGN_API int bcialign_abi_version(void);

/* The message of this thread's last failure. Never NULL. */
BCIALIGN_API const char *bcialign_last_error(void);

/* Starts Java now, and not at the first call that needs it. `home` is the folder that holds bin and lib. With NULL it
 * is BCIALIGN_HOME, else the folder above the library, else the installation that the library was built from.
 * BCIALIGN_JAVA_OPTS adds options for the JVM, and BCIALIGN_CLASSPATH adds jars. */
BCIALIGN_API int bcialign_start(const char *home);

/* Opens a session. `settings` is the JSON form of HostSettings in host.proto, such as
 *   {"model": "hands.model", "session": {"channels": ["C3", "Cz", "C4"], "rate": 250}}
 * The model may also be "builtin:hands", "builtin:speller" or "builtin:ssvep(13,17,21)", which need no file. Add
 * "server": "HOST:PORT" to have a server do the work; every call stays the same. Opening takes a second or two, as it
 * rehearses on noise so that the first real chunk is fast. */
BCIALIGN_API int bcialign_open(const char *settings, bcialign_session *session);

/* Closing 0, or twice, does nothing. */
BCIALIGN_API int bcialign_close(bcialign_session session);

BCIALIGN_API int bcialign_describe(bcialign_session session, bcialign_info *info);

/* These give NULL beyond the last. The text is valid until this thread's next call. A class's code is the model's own,
 * for bcialign_mark. Its stimulation is the decimal number that stands for it in OpenViBE. */
BCIALIGN_API const char *bcialign_class_name(bcialign_session session, int index);
BCIALIGN_API const char *bcialign_class_code(bcialign_session session, int index);
BCIALIGN_API const char *bcialign_class_stimulation(bcialign_session session, int index);
BCIALIGN_API const char *bcialign_output_name(bcialign_session session, int index);

/* Notes an event: before its samples, or up to the session's lateness after. It takes effect with the next push.
 * `stimulus` is what flashed in a speller (the rows from 1, then the columns), else 0. */
BCIALIGN_API int bcialign_mark(bcialign_session session, const char *code, double onset, int stimulus);

/* Takes the next `samples` of every channel; 0 are allowed. In a session that aligns, `aligned` gets
 * output_channels x samples values. It may be NULL, or `signal` itself. */
BCIALIGN_API int bcialign_push(bcialign_session session, const double *signal, int samples, double *aligned);

/* The same for samples that state where they lie: `time` is the first one's, on the clock of the marks, and is rounded
 * to a whole sample. Samples that were skipped are then a gap, and later marks keep their places. Take the time from a
 * count of samples, and not from a clock that jitters. With NaN the samples follow those before. Since version 2. */
BCIALIGN_API int bcialign_push_at(bcialign_session session, double time, const double *signal, int samples,
                                  double *aligned);

/* These give the oldest result not yet taken, or BCIALIGN_EMPTY. `probabilities` has one place per class, or is
 * NULL. A session that aligns reports each epoch of its reference, with a flag but no class. */
BCIALIGN_API int bcialign_next_decision(bcialign_session session, bcialign_decision *decision, double *probabilities);
BCIALIGN_API int bcialign_next_selection(bcialign_session session, bcialign_selection *selection);

/* A speller that learns corrects its earlier letters. This gives the cell of the selection number `index`, from 0, as
 * it was believed at the last selection taken, or BCIALIGN_EMPTY beyond that one. Since version 2. */
BCIALIGN_API int bcialign_letter(bcialign_session session, int index, bcialign_cell *cell);

/* What the user should know although the work went on, or NULL. The text is valid until this thread's next call. */
BCIALIGN_API const char *bcialign_next_notice(bcialign_session session);

/* Takes one of enum bcialign_command. */
BCIALIGN_API int bcialign_control(bcialign_session session, int command);

/* Ends the run, and stops the session's threads and its connection, so that the process may exit without closing it.
 * The next push carries on with the same person. */
BCIALIGN_API int bcialign_pause(bcialign_session session);

/* Gives the class of an earlier trial, in a session with "learn". */
BCIALIGN_API int bcialign_label(bcialign_session session, int trial, int label);

/* Writes what has been learnt of the person, for "state" in a later session's settings. */
BCIALIGN_API int bcialign_save(bcialign_session session, const char *file);

/* In a session with "training", trains on all that was pushed and writes the model. The recording is kept. */
BCIALIGN_API int bcialign_train(bcialign_session session, const char *model_file);

/* The rest work on cut trials, one after another: trials x channels x samples values. Labels are classes from 0.
 * `method` and `pipeline` may also be the JSON form of TrialSettings in host.proto, as in
 * {"method": "auto", "paradigm": "erp", "causal": true}. */

/* Aligns one person's trials by all of them. `method` is "ea" or "ra". `aligned` may be `signal` itself. */
BCIALIGN_API int bcialign_align(const char *method, const double *signal, int trials, int channels, int samples,
                                double *aligned);

/* Fits xDAWN. `filters` gets (classes * per_class) x channels values: the filters of class 0, then of class 1... */
BCIALIGN_API int bcialign_xdawn(const double *signal, const int32_t *labels, int trials, int channels, int samples,
                                int classes, int per_class, double *filters);

/* Trains a pipeline, such as "auto", "xdawn-rgc" or "ea-csp-lda", and decodes another person's trials.
 * `probabilities` gets test_trials x classes values, which are NaN for a flagged trial. */
BCIALIGN_API int bcialign_classify(const char *pipeline, const double *signal, const int32_t *labels, int trials,
                                   int channels, int samples, int classes, double rate, const double *test_signal,
                                   int test_trials, double *probabilities);

#ifdef __cplusplus
}
#endif

#endif
