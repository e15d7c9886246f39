#include "support/random.h"

static uint64_t random_state;

void random_seed(uint64_t seed)
{
    random_state = seed;
    random_bits();
}

uint32_t random_bits(void)
{
    random_state = random_state * 6364136223846793005U + 1442695040888963407U; /* Knuth's MMIX */
    return (uint32_t)(random_state >> 32);
}

double random_between(double low, double high)
{
    return low + (high - low) * (random_bits() / 4294967296.0);
}

double random_scale(double low, double high)
{
    return exp(random_between(log(low), log(high)));
}

sp_point_t random_point(double low, double high)
{
    const double x = random_between(low, high);
    return (sp_point_t){x, random_between(low, high)};
}
