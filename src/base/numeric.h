/* Small scalar helpers. Unlike fmin, floor and their kin, they compile to a few instructions. */
#ifndef SP_BASE_NUMERIC_H
#define SP_BASE_NUMERIC_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SP_PI 3.14159265358979323846
#define SP_TURN (2 * SP_PI)

#define SP_COUNT(array) (sizeof(array) / sizeof *(array))

/* For a small function in a hot loop, or one that its constant arguments specialise. */
#ifdef __GNUC__
#define SP_INLINE static inline __attribute__((always_inline))
#else
#define SP_INLINE static inline
#endif

static inline double sp_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double sp_max(double a, double b)
{
    return a > b ? a : b;
}

/* NaN gives `low`. */
static inline double sp_clamp(double value, double low, double high)
{
    return sp_min(sp_max(value, low), high);
}

static inline int32_t sp_imin(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t sp_imax(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

/* The result must fit. */
static inline int32_t sp_ifloor(double value)
{
    const int32_t whole = (int32_t)value;
    return whole - (whole > value);
}

static inline int32_t sp_iceil(double value)
{
    return -sp_ifloor(-value);
}

static inline bool sp_all_finite(const double *values, size_t count)
{
    bool finite = true;
    for (size_t i = 0; i < count; i++)
        finite &= isfinite(values[i]) != 0;
    return finite;
}

/* Whether every argument is finite. */
#define SP_FINITE(...)                                                                             \
    sp_all_finite((const double[]){__VA_ARGS__}, SP_COUNT(((const double[]){__VA_ARGS__})))

#endif
