/* Timing that stands up to a busy machine: rivals take turns, and each keeps its best round. */
#ifndef TESTS_BENCH_TIMING_H
#define TESTS_BENCH_TIMING_H

#include <math.h>
#include <stddef.h>
#include <time.h>

static inline double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

typedef struct {
    void (*run)(void *closure);
    void *closure;
    double seconds; /* the result */
} runner_t;

static inline void race(runner_t *runners, size_t count, int rounds)
{
    for (size_t i = 0; i < count; i++)
        runners[i].seconds = HUGE_VAL;
    for (int round = 0; round < rounds; round++)
        for (size_t i = 0; i < count; i++) {
            const double start = seconds_now();
            runners[i].run(runners[i].closure);
            runners[i].seconds = fmin(runners[i].seconds, seconds_now() - start);
        }
}

#endif
