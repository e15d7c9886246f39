/* Points and vectors, by value. */
#ifndef SP_GEOMETRY_POINT_H
#define SP_GEOMETRY_POINT_H

#include <shapepath.h>

#include "base/numeric.h"

static inline sp_point_t sp_add(sp_point_t a, sp_point_t b)
{
    return (sp_point_t){a.x + b.x, a.y + b.y};
}

static inline sp_point_t sp_sub(sp_point_t a, sp_point_t b)
{
    return (sp_point_t){a.x - b.x, a.y - b.y};
}

static inline sp_point_t sp_mul(sp_point_t v, double factor)
{
    return (sp_point_t){v.x * factor, v.y * factor};
}

static inline sp_point_t sp_neg(sp_point_t v)
{
    return (sp_point_t){-v.x, -v.y};
}

/* s a + t b */
static inline sp_point_t sp_mix(sp_point_t a, double s, sp_point_t b, double t)
{
    return sp_add(sp_mul(a, s), sp_mul(b, t));
}

/* Exact at both ends. */
static inline sp_point_t sp_lerp(sp_point_t a, sp_point_t b, double t)
{
    return t < 0.5 ? sp_add(a, sp_mul(sp_sub(b, a), t)) : sp_add(b, sp_mul(sp_sub(a, b), 1 - t));
}

/* A quarter turn from the x axis towards the y axis. */
static inline sp_point_t sp_perp(sp_point_t v)
{
    return (sp_point_t){-v.y, v.x};
}

static inline double sp_dot(sp_point_t a, sp_point_t b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double sp_cross(sp_point_t a, sp_point_t b)
{
    return a.x * b.y - a.y * b.x;
}

/* The same to the last bits, even when the products all but cancel (Kahan's method). */
static inline double sp_cross_exact(sp_point_t a, sp_point_t b)
{
    const double product = a.y * b.x;
    return fma(a.x, b.y, -product) - fma(a.y, b.x, -product);
}

static inline double sp_norm(sp_point_t v)
{
    return sqrt(sp_dot(v, v));
}

static inline bool sp_same(sp_point_t a, sp_point_t b)
{
    return a.x == b.x && a.y == b.y;
}

#endif
