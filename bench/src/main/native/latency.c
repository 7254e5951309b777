/* latency SETTINGS HOURS: pushes 64 channels of noise at 500 Hz through a session, 32 samples at a time and as fast as
 * it goes, with a cue every 8 s. Prints, in milliseconds: p50, p99 and the worst of all chunks, the first chunk with a
 * decision, and the median of those; then the peak resident megabytes after the first eighth and at the end. */
#include <bcialign.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { CHANNELS = 64, CHUNK = 32, RATE = 500, CHUNKS_PER_CUE = 125, NOISE_CHUNKS = 997 };

static void check(int status) {
    if (status < 0) {
        (void)fputs(bcialign_last_error(), stderr);
        exit(1);
    }
}

static double milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* getrusage would count the memory of the process that started this one. */
static long peak_megabytes(void) {
    static const char key[] = "VmHWM:";
    FILE *status = fopen("/proc/self/status", "r");
    if (status == NULL) {
        return 0;
    }
    char line[256];
    long kilobytes = 0;
    while (fgets(line, sizeof line, status) != NULL) {
        kilobytes = strncmp(line, key, strlen(key)) == 0 ? strtol(line + strlen(key), NULL, 10) : kilobytes;
    }
    fclose(status);
    return kilobytes / 1024;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int count, char **arguments) {
    static double noise[NOISE_CHUNKS][CHANNELS * CHUNK];
    if (count != 3) {
        return 2;
    }
    for (int i = 0; i < NOISE_CHUNKS * CHANNELS * CHUNK; i++) {
        noise[i % NOISE_CHUNKS][i / NOISE_CHUNKS] = 40 * (drand48() - 0.5);
    }
    const size_t chunks = (size_t)(strtod(arguments[2], NULL) * 3600 * RATE / CHUNK);
    double *all = calloc(2 * chunks, sizeof *all);
    double *deciding = all + chunks;
    size_t decisions = 0;
    long early_megabytes = 0;
    bcialign_session session = 0;
    check(bcialign_open(arguments[1], &session));
    for (size_t chunk = 0; chunk < chunks; chunk++) {
        const double start = milliseconds();
        if (chunk % CHUNKS_PER_CUE == 0) {
            check(bcialign_mark(session, "", (double)chunk * CHUNK / RATE, 0));
        }
        check(bcialign_push(session, noise[chunk % NOISE_CHUNKS], CHUNK, NULL));
        bcialign_decision decision;
        double probabilities[2];
        int decided = 0;
        while (bcialign_next_decision(session, &decision, probabilities) == BCIALIGN_OK) {
            decided = decision.predicted >= 0;
        }
        all[chunk] = milliseconds() - start;
        deciding[decisions] = all[chunk];
        decisions += decided;
        early_megabytes = chunk == chunks / 8 ? peak_megabytes() : early_megabytes;
    }
    const long late_megabytes = peak_megabytes();
    const double first = deciding[0];
    qsort(all, chunks, sizeof *all, ascending);
    qsort(deciding, decisions, sizeof *all, ascending);
    printf("%.3f %.3f %.1f %.1f %.2f %ld %ld\n", all[chunks / 2], all[chunks * 99 / 100], all[chunks - 1], first,
           deciding[decisions / 2], early_megabytes, late_megabytes);
    free(all);
    check(bcialign_close(session));
    return decisions == 0;
}
