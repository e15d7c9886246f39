/* The vocabulary in AVX2. */
#ifndef SP_BASE_LANES_AVX2_H
#define SP_BASE_LANES_AVX2_H

#include <immintrin.h>

#include "base/numeric.h"

#define SP_TUNED(name) name##_avx2
#define LANES 8
#define DOUBLE_LANES 4

typedef int32_t vint __attribute__((vector_size(32)));
typedef uint32_t vuint __attribute__((vector_size(32)));
typedef float vfloat __attribute__((vector_size(32)));
typedef double vdouble __attribute__((vector_size(32)));
typedef vint vmask;

#include "base/lanes/compare.h"

SP_INLINE __m128i narrow(vuint v)
{
    return _mm_packus_epi32(_mm256_castsi256_si128((__m256i)v),
                            _mm256_extracti128_si256((__m256i)v, 1));
}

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
    return (vint)_mm256_cvtps_epi32(v);
}

SP_INLINE vint select_i(vmask mask, vint yes, vint no)
{
    return (vint)_mm256_blendv_ps((__m256)no, (__m256)yes, (__m256)mask);
}

SP_INLINE uint32_t mask_bits(vmask mask)
{
    return (uint32_t)_mm256_movemask_ps((__m256)mask);
}

SP_INLINE vint min_i(vint a, vint b)
{
    return (vint)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

SP_INLINE vuint min_u(vuint a, vuint b)
{
    return (vuint)_mm256_min_epu32((__m256i)a, (__m256i)b);
}

SP_INLINE vint max_i(vint a, vint b)
{
    return (vint)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

SP_INLINE vint abs_i(vint v)
{
    return (vint)_mm256_abs_epi32((__m256i)v);
}

SP_INLINE vfloat min_f(vfloat a, vfloat b)
{
    return _mm256_min_ps(a, b);
}

SP_INLINE vfloat max_f(vfloat a, vfloat b)
{
    return _mm256_max_ps(a, b);
}

SP_INLINE vfloat sqrt_f(vfloat v)
{
    return _mm256_sqrt_ps(v);
}

SP_INLINE vfloat floor_f(vfloat v)
{
    return _mm256_floor_ps(v);
}

SP_INLINE vuint mulhi16(vuint a, vuint b)
{
    return (vuint)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}

SP_INLINE vuint mullo16(vuint a, vuint b)
{
    return (vuint)_mm256_mullo_epi16((__m256i)a, (__m256i)b);
}

SP_INLINE vuint subtract16(vuint a, vuint b)
{
    return (vuint)_mm256_sub_epi16((__m256i)a, (__m256i)b);
}

SP_INLINE vuint scale16(vuint a, vuint b)
{
    return (vuint)_mm256_mulhrs_epi16((__m256i)a, (__m256i)b);
}

SP_INLINE vuint wrap_bytes(vuint a, vuint b)
{
    return (vuint)_mm256_add_epi8((__m256i)a, (__m256i)b);
}

SP_INLINE vuint raise_bytes(vuint v)
{
    return (vuint)_mm256_slli_epi16((__m256i)v, 8);
}

SP_INLINE vuint lower_bytes(vuint v)
{
    return (vuint)_mm256_srli_epi16((__m256i)v, 8);
}

SP_INLINE vuint twice16(vuint v)
{
    const vuint order = {0x01000100, 0x05040504, 0x09080908, 0x0d0c0d0c,
                         0x01000100, 0x05040504, 0x09080908, 0x0d0c0d0c};
    return (vuint)_mm256_shuffle_epi8((__m256i)v, (__m256i)order);
}

SP_INLINE vuint add_bytes(vuint a, vuint b)
{
    return (vuint)_mm256_adds_epu8((__m256i)a, (__m256i)b);
}

SP_INLINE vuint load_bytes(const uint8_t *from)
{
    return (vuint)_mm256_cvtepu8_epi32(_mm_loadu_si64(from));
}

SP_INLINE void store_bytes(uint8_t *to, vuint v)
{
    const __m128i words = narrow(v);
    _mm_storeu_si64(to, _mm_packus_epi16(words, words));
}

SP_INLINE vuint load_words(const uint16_t *from)
{
    return (vuint)_mm256_cvtepu16_epi32(_mm_loadu_si128((const void *)from));
}

SP_INLINE void store_words(uint16_t *to, vuint v)
{
    _mm_storeu_si128((void *)to, narrow(v));
}

SP_INLINE vuint load_first(const uint32_t *from, int32_t count)
{
    const vint wanted = (vint){0, 1, 2, 3, 4, 5, 6, 7} < count;
    return (vuint)_mm256_maskload_epi32((const int *)from, (__m256i)wanted);
}

SP_INLINE void store_first(uint32_t *to, vuint v, int32_t count)
{
    const vint wanted = (vint){0, 1, 2, 3, 4, 5, 6, 7} < count;
    _mm256_maskstore_epi32((int *)to, (__m256i)wanted, (__m256i)v);
}

SP_INLINE vint permute_i(vint v, vint lane)
{
    return (vint)_mm256_permutevar8x32_epi32((__m256i)v, (__m256i)lane);
}

SP_INLINE vuint prefix_sum(vuint v)
{
    v += (vuint)_mm256_slli_si256((__m256i)v, 4);
    v += (vuint)_mm256_slli_si256((__m256i)v, 8);
    const __m256i ends = _mm256_shuffle_epi32((__m256i)v, 0xff);
    return v + (vuint)_mm256_permute2x128_si256(ends, ends, 0x08);
}

SP_INLINE vuint splat_last(vuint v)
{
    return (vuint)_mm256_permutevar8x32_epi32((__m256i)v, _mm256_set1_epi32(7));
}

SP_INLINE int32_t first_lane(vint v)
{
    return v[0];
}

SP_INLINE vint round_doubles(const double *from, double scale, double offset)
{
    return (vint)_mm256_setr_m128i(_mm256_cvtpd_epi32(_mm256_loadu_pd(from) * scale + offset),
                                   _mm256_cvtpd_epi32(_mm256_loadu_pd(from + 4) * scale + offset));
}

SP_INLINE uint64_t top_bits(const uint8_t *bytes)
{
    const uint32_t low = (uint32_t)_mm256_movemask_epi8(_mm256_loadu_si256((const void *)bytes));
    const uint32_t high =
        (uint32_t)_mm256_movemask_epi8(_mm256_loadu_si256((const void *)(bytes + 32)));
    return (uint64_t)high << 32 | low;
}

SP_INLINE vdouble sqrt_d(vdouble v)
{
    return _mm256_sqrt_pd(v);
}

SP_INLINE vdouble min_d(vdouble a, vdouble b)
{
    return _mm256_min_pd(a, b);
}

SP_INLINE vdouble max_d(vdouble a, vdouble b)
{
    return _mm256_max_pd(a, b);
}

SP_INLINE uint32_t less_bits_d(vdouble a, vdouble b)
{
    return (uint32_t)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ));
}

#endif
