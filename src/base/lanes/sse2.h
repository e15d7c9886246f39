/* The vocabulary in SSE2, which every x86-64 has. */
#ifndef SP_BASE_LANES_SSE2_H
#define SP_BASE_LANES_SSE2_H

#include <emmintrin.h>

#include "base/numeric.h"

#define SP_TUNED(name) name##_sse2
#define LANES 4
#define DOUBLE_LANES 2

typedef int32_t vint __attribute__((vector_size(16)));
typedef uint32_t vuint __attribute__((vector_size(16)));
typedef float vfloat __attribute__((vector_size(16)));
typedef double vdouble __attribute__((vector_size(16)));
typedef vint vmask;

#include "base/lanes/compare.h"

SP_INLINE vfloat to_float(vint v)
{
    return __builtin_convertvector(v, vfloat);
}

SP_INLINE vint truncate_f(vfloat v)
{
    return __builtin_convertvector(v, vint);
}

SP_INLINE vint round_f(vfloat v)
{
    return (vint)_mm_cvtps_epi32(v);
}

SP_INLINE vint select_i(vmask mask, vint yes, vint no)
{
    return (yes & mask) | (no & ~mask);
}

SP_INLINE uint32_t mask_bits(vmask mask)
{
    return (uint32_t)_mm_movemask_ps((__m128)mask);
}

SP_INLINE vint min_i(vint a, vint b)
{
    return select_i(a < b, a, b);
}

SP_INLINE vuint min_u(vuint a, vuint b)
{
    return (vuint)select_i(a < b, (vint)a, (vint)b);
}

SP_INLINE vint max_i(vint a, vint b)
{
    return select_i(a > b, a, b);
}

SP_INLINE vint abs_i(vint v)
{
    const vuint sign = (vuint)(v >> 31);
    return (vint)(((vuint)v ^ sign) - sign);
}

SP_INLINE vfloat min_f(vfloat a, vfloat b)
{
    return _mm_min_ps(a, b);
}

SP_INLINE vfloat max_f(vfloat a, vfloat b)
{
    return _mm_max_ps(a, b);
}

SP_INLINE vfloat sqrt_f(vfloat v)
{
    return _mm_sqrt_ps(v);
}

SP_INLINE vfloat floor_f(vfloat v)
{
    const vint small = _mm_max_ps(v, -v) < 0x1p23F; /* larger floats are whole already */
    const vfloat whole = _mm_cvtepi32_ps(_mm_cvttps_epi32(v));
    return (vfloat)select_i(small, (vint)(whole + to_float(whole > v)), (vint)v);
}

SP_INLINE vuint mulhi16(vuint a, vuint b)
{
    return (vuint)_mm_mulhi_epu16((__m128i)a, (__m128i)b);
}

SP_INLINE vuint mullo16(vuint a, vuint b)
{
    return (vuint)_mm_mullo_epi16((__m128i)a, (__m128i)b);
}

SP_INLINE vuint subtract16(vuint a, vuint b)
{
    return (vuint)_mm_sub_epi16((__m128i)a, (__m128i)b);
}

SP_INLINE vuint scale16(vuint a, vuint b)
{
    const __m128i doubled = _mm_mulhi_epi16(_mm_slli_epi16((__m128i)a, 2), (__m128i)b);
    return (vuint)_mm_srai_epi16(_mm_add_epi16(doubled, _mm_set1_epi16(1)), 1);
}

SP_INLINE vuint wrap_bytes(vuint a, vuint b)
{
    return (vuint)_mm_add_epi8((__m128i)a, (__m128i)b);
}

SP_INLINE vuint raise_bytes(vuint v)
{
    return (vuint)_mm_slli_epi16((__m128i)v, 8);
}

SP_INLINE vuint lower_bytes(vuint v)
{
    return (vuint)_mm_srli_epi16((__m128i)v, 8);
}

SP_INLINE vuint twice16(vuint v)
{
    return v | v << 16;
}

SP_INLINE vuint add_bytes(vuint a, vuint b)
{
    return (vuint)_mm_adds_epu8((__m128i)a, (__m128i)b);
}

SP_INLINE vuint load_bytes(const uint8_t *from)
{
    const __m128i zero = _mm_setzero_si128();
    return (vuint)_mm_unpacklo_epi16(_mm_unpacklo_epi8(_mm_loadu_si32(from), zero), zero);
}

SP_INLINE void store_bytes(uint8_t *to, vuint v)
{
    const __m128i words = _mm_packs_epi32((__m128i)v, (__m128i)v);
    _mm_storeu_si32(to, _mm_packus_epi16(words, words));
}

SP_INLINE vuint load_words(const uint16_t *from)
{
    return (vuint)_mm_unpacklo_epi16(_mm_loadu_si64(from), _mm_setzero_si128());
}

SP_INLINE void store_words(uint16_t *to, vuint v)
{
    const __m128i extended = (__m128i)((vint)(v << 16) >> 16);
    _mm_storeu_si64(to, _mm_packs_epi32(extended, extended));
}

SP_INLINE vuint load_first(const uint32_t *from, int32_t count)
{
    return (vuint){from[0], count > 1 ? from[1] : 0, count > 2 ? from[2] : 0,
                   count > 3 ? from[3] : 0};
}

SP_INLINE void store_first(uint32_t *to, vuint v, int32_t count)
{
    to[0] = v[0];
    if (count > 1)
        to[1] = v[1];
    if (count > 2)
        to[2] = v[2];
    if (count > 3)
        to[3] = v[3];
}

SP_INLINE vint permute_i(vint v, vint lane)
{
    return (vint){v[lane[0]], v[lane[1]], v[lane[2]], v[lane[3]]};
}

SP_INLINE vuint prefix_sum(vuint v)
{
    v += (vuint)_mm_slli_si128((__m128i)v, 4);
    return v + (vuint)_mm_slli_si128((__m128i)v, 8);
}

SP_INLINE vuint splat_last(vuint v)
{
    return (vuint)_mm_shuffle_epi32((__m128i)v, 0xff);
}

SP_INLINE int32_t first_lane(vint v)
{
    return v[0];
}

SP_INLINE vint round_doubles(const double *from, double scale, double offset)
{
    return (vint)_mm_unpacklo_epi64(_mm_cvtpd_epi32(_mm_loadu_pd(from) * scale + offset),
                                    _mm_cvtpd_epi32(_mm_loadu_pd(from + 2) * scale + offset));
}

SP_INLINE uint64_t top_bits(const uint8_t *bytes)
{
    uint64_t bits = 0;
    for (int i = 0; i < 64; i += 16)
        bits |= (uint64_t)_mm_movemask_epi8(_mm_loadu_si128((const void *)(bytes + i))) << i;
    return bits;
}

SP_INLINE vdouble sqrt_d(vdouble v)
{
    return _mm_sqrt_pd(v);
}

SP_INLINE vdouble min_d(vdouble a, vdouble b)
{
    return _mm_min_pd(a, b);
}

SP_INLINE vdouble max_d(vdouble a, vdouble b)
{
    return _mm_max_pd(a, b);
}

SP_INLINE uint32_t less_bits_d(vdouble a, vdouble b)
{
    return (uint32_t)_mm_movemask_pd(_mm_cmplt_pd(a, b));
}

#endif
