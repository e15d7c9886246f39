/* Vectors of doubles, as wide in bytes as the others. They take C's arithmetic operators. */
#ifndef SP_PAINT_DOUBLE_LANES_H
#define SP_PAINT_DOUBLE_LANES_H

#include "base/lanes.h"

#if LANES == 1
#define DOUBLE_LANES 1
typedef double vdouble;
#else
#define DOUBLE_LANES (LANES / 2)
typedef double vdouble __attribute__((vector_size(4 * LANES)));
typedef int64_t vlong __attribute__((vector_size(4 * LANES)));
typedef float vnarrowed __attribute__((vector_size(2 * LANES)));
#endif

SP_INLINE vdouble splat_d(double value)
{
    return value - (vdouble){0};
}

/* 0, 1, 2 and so on. */
SP_INLINE vdouble lane_numbers_d(void)
{
    static const double numbers[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    vdouble v;
    memcpy(&v, numbers, sizeof v);
    return v;
}

SP_INLINE double first_lane_d(vdouble v)
{
    double first;
    memcpy(&first, &v, sizeof first);
    return first;
}

/* NaN for a negative value. */
SP_INLINE vdouble sqrt_d(vdouble v)
{
#if defined SP_LANES_AVX512
    return _mm512_sqrt_pd(v);
#elif defined SP_LANES_AVX2
    return _mm256_sqrt_pd(v);
#elif defined SP_LANES_SSE2
    return _mm_sqrt_pd(v);
#elif defined SP_LANES_NEON
    return vsqrtq_f64(v);
#else
    return v >= 0 ? sqrt(v) : (double)NAN;
#endif
}

/* a <= b ? yes : no */
SP_INLINE vdouble if_at_most(vdouble a, vdouble b, vdouble yes, vdouble no)
{
#if LANES == 1
    return a <= b ? yes : no;
#else
    const vlong mask = (vlong)(a <= b);
    return (vdouble)(((vlong)yes & mask) | ((vlong)no & ~mask));
#endif
}

/* Stores DOUBLE_LANES floats. The values are NaN or within the range of a float. */
SP_INLINE void store_narrowed(float *to, vdouble v)
{
#if LANES == 1
    *to = (float)v;
#else
    const vnarrowed floats = __builtin_convertvector(v, vnarrowed);
    memcpy(to, &floats, sizeof floats);
#endif
}

#endif
