/* replay SETTINGS RECORDING CHUNK THREADS: plays a recording through one session per thread, and prints each
 * decision as "thread onset predicted score". The recording is doubles: the numbers of channels, samples and marks,
 * each mark's code and onset, then the signal channel by channel. */
#include <bcialign.h>

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 8, HEADER = 3 };

static const char *settings;
static const double *marks;
static const double *signal;
static int channels;
static int samples;
static int mark_count;
static int chunk;

static void check(int status) {
    if (status < 0) {
        printf("status %d: %s\n", status, bcialign_last_error());
        exit(3);
    }
}

static void *play(void *thread) {
    bcialign_session session = 0;
    check(bcialign_open(settings, &session));
    for (const double *mark = marks; mark < signal; mark += 2) {
        char code[32];
        snprintf(code, sizeof code, "%.0f", mark[0]);
        check(bcialign_mark(session, code, mark[1], 0));
    }
    double *block = malloc(sizeof *block * channels * chunk);
    for (int from = 0; from < samples; from += chunk) {
        const size_t count = samples - from < chunk ? samples - from : chunk;
        for (size_t channel = 0; channel < (size_t)channels; channel++) {
            memcpy(block + channel * count, signal + channel * samples + from, sizeof *block * count);
        }
        check(bcialign_push(session, block, (int)count, NULL));
    }
    free(block);
    check(bcialign_control(session, BCIALIGN_END_RUN));
    bcialign_decision decision;
    while (bcialign_next_decision(session, &decision, NULL) == BCIALIGN_OK) {
        printf("%d %.17g %s %.17g\n", *(int *)thread, decision.onset, bcialign_class_name(session, decision.predicted),
               decision.score);
    }
    check(bcialign_close(session));
    return NULL;
}

static double *read_all(const char *path) {
    FILE *file = fopen(path, "rb");
    if (file == NULL || fseek(file, 0, SEEK_END) != 0) {
        exit(2);
    }
    const size_t bytes = (size_t)ftell(file);
    double *values = malloc(bytes);
    if (fseek(file, 0, SEEK_SET) != 0 || fread(values, 1, bytes, file) != bytes || fclose(file) != 0) {
        exit(2);
    }
    return values;
}

int main(int count, char **arguments) {
    if (count != 5 || bcialign_abi_version() < BCIALIGN_ABI_VERSION) {
        return 2;
    }
    settings = arguments[1];
    double *recording = read_all(arguments[2]);
    channels = (int)recording[0];
    samples = (int)recording[1];
    mark_count = (int)recording[2];
    marks = recording + HEADER;
    signal = marks + (size_t)2 * mark_count;
    chunk = (int)strtol(arguments[3], NULL, 10);
    const long thread_count = strtol(arguments[4], NULL, 10);
    pthread_t threads[MOST_THREADS];
    int numbers[MOST_THREADS];
    for (int i = 0; i < thread_count; i++) {
        numbers[i] = i;
        pthread_create(&threads[i], NULL, play, &numbers[i]);
    }
    for (int i = 0; i < thread_count; i++) {
        pthread_join(threads[i], NULL);
    }
    free(recording);
    return 0;
}
