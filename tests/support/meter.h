/* An allocator that counts, and refuses on demand. No object may live when it starts or stops. */
#ifndef TESTS_SUPPORT_METER_H
#define TESTS_SUPPORT_METER_H

#include "support/test.h"

typedef struct {
    size_t requests, largest;
    size_t refuse; /* the request to refuse, counted from 1; or 0 */
} meter_t;

void meter_start(meter_t *meter);
void meter_stop(void);

/* Runs `job` with each of its allocations refused in turn. It must report that, and not leak. */
void check_survives_each_refusal(sp_status_t (*job)(void *closure), void *closure);

#endif
