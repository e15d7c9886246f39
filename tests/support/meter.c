#include "support/meter.h"

#include <stdlib.h>

static void *reallocate(void *closure, void *block, size_t size)
{
    meter_t *const meter = closure;
    if (size > meter->largest)
        meter->largest = size;
    return ++meter->requests == meter->refuse ? NULL : realloc(block, size);
}

static void *allocate(void *closure, size_t size)
{
    return reallocate(closure, NULL, size);
}

static void release(void *closure, void *block)
{
    (void)closure;
    free(block);
}

void meter_start(meter_t *meter)
{
    CHECK_OK(sp_set_allocator(&(sp_allocator_t){allocate, reallocate, release, meter}));
}

void meter_stop(void)
{
    CHECK_OK(sp_set_allocator(NULL)); /* which is refused if a block has leaked */
}

void check_survives_each_refusal(sp_status_t (*job)(void *closure), void *closure)
{
    static meter_t meter; /* still in use after a leak */
    const size_t step = (size_t)(10 / test_rounds(10));
    for (size_t refuse = 1;; refuse += step) {
        meter = (meter_t){.refuse = refuse};
        meter_start(&meter);
        const sp_status_t status = job(closure);
        meter_stop();
        const bool refused = meter.requests >= refuse;
        if (!CHECK_STATUS(status, refused ? SP_STATUS_NO_MEMORY : SP_STATUS_SUCCESS) || !refused)
            return;
    }
}
