/* A bar chart of speeds, drawn by the library. */
#ifndef TESTS_BENCH_CHART_H
#define TESTS_BENCH_CHART_H

#include <shapepath.h>

enum { MOST_LIBRARIES = 5 };

typedef struct {
    const char *name;
    double seconds[MOST_LIBRARIES];
} chart_group_t;

/* Bars are speeds against the slowest library of their group. */
sp_status_t write_chart(const char *filename, const chart_group_t *groups, size_t group_count,
                        const char *const *libraries, size_t library_count);

#endif
