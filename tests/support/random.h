/* Seeded random numbers. Each test starts from the same seed. */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include <shapepath.h>

#include "base/numeric.h"

void random_seed(uint64_t seed);
uint32_t random_bits(void);
double random_between(double low, double high);
/* Uniform in the logarithm. */
double random_scale(double low, double high);
sp_point_t random_point(double low, double high);

#endif
