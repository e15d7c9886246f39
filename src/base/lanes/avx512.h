/* The vocabulary in AVX-512 F, BW, DQ and VL. */
#ifndef SP_BASE_LANES_AVX512_H
#define SP_BASE_LANES_AVX512_H

#include <immintrin.h>

#include "base/numeric.h"

#define SP_TUNED(name) name##_avx512
#define LANES 16
#define DOUBLE_LANES 8

typedef int32_t vint __attribute__((vector_size(64)));
typedef uint32_t vuint __attribute__((vector_size(64)));
typedef float vfloat __attribute__((vector_size(64)));
typedef double vdouble __attribute__((vector_size(64)));
typedef __mmask16 vmask;

SP_INLINE vmask first_lanes(int32_t count)
{
    return (vmask)_bzhi_u32(0xffff, (uint32_t)count);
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
    return (vint)_mm512_cvtps_epi32(v);
}

SP_INLINE vint select_i(vmask mask, vint yes, vint no)
{
    return (vint)_mm512_mask_blend_epi32(mask, (__m512i)no, (__m512i)yes);
}

SP_INLINE vmask less_i(vint a, vint b)
{
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}

SP_INLINE vmask equal_i(vint a, vint b)
{
    return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}

SP_INLINE vmask less_f(vfloat a, vfloat b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

SP_INLINE vmask at_most_f(vfloat a, vfloat b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ);
}

SP_INLINE vmask both(vmask a, vmask b)
{
    return _kand_mask16(a, b);
}

SP_INLINE vmask either(vmask a, vmask b)
{
    return _kor_mask16(a, b);
}

SP_INLINE uint32_t mask_bits(vmask mask)
{
    return mask;
}

SP_INLINE vint min_i(vint a, vint b)
{
    return (vint)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

SP_INLINE vuint min_u(vuint a, vuint b)
{
    return (vuint)_mm512_min_epu32((__m512i)a, (__m512i)b);
}

SP_INLINE vint max_i(vint a, vint b)
{
    return (vint)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

SP_INLINE vint abs_i(vint v)
{
    return (vint)_mm512_abs_epi32((__m512i)v);
}

SP_INLINE vfloat min_f(vfloat a, vfloat b)
{
    return _mm512_min_ps(a, b);
}

SP_INLINE vfloat max_f(vfloat a, vfloat b)
{
    return _mm512_max_ps(a, b);
}

SP_INLINE vfloat sqrt_f(vfloat v)
{
    return _mm512_sqrt_ps(v);
}

SP_INLINE vfloat floor_f(vfloat v)
{
    return _mm512_floor_ps(v);
}

SP_INLINE vuint mulhi16(vuint a, vuint b)
{
    return (vuint)_mm512_mulhi_epu16((__m512i)a, (__m512i)b);
}

SP_INLINE vuint mullo16(vuint a, vuint b)
{
    return (vuint)_mm512_mullo_epi16((__m512i)a, (__m512i)b);
}

SP_INLINE vuint subtract16(vuint a, vuint b)
{
    return (vuint)_mm512_sub_epi16((__m512i)a, (__m512i)b);
}

SP_INLINE vuint scale16(vuint a, vuint b)
{
    return (vuint)_mm512_mulhrs_epi16((__m512i)a, (__m512i)b);
}

SP_INLINE vuint wrap_bytes(vuint a, vuint b)
{
    return (vuint)_mm512_add_epi8((__m512i)a, (__m512i)b);
}

SP_INLINE vuint raise_bytes(vuint v)
{
    return (vuint)_mm512_slli_epi16((__m512i)v, 8);
}

SP_INLINE vuint lower_bytes(vuint v)
{
    return (vuint)_mm512_srli_epi16((__m512i)v, 8);
}

SP_INLINE vuint twice16(vuint v)
{
    const __m512i order = _mm512_set4_epi32(0x0d0c0d0c, 0x09080908, 0x05040504, 0x01000100);
    return (vuint)_mm512_shuffle_epi8((__m512i)v, order);
}

SP_INLINE vuint add_bytes(vuint a, vuint b)
{
    return (vuint)_mm512_adds_epu8((__m512i)a, (__m512i)b);
}

SP_INLINE vuint load_bytes(const uint8_t *from)
{
    return (vuint)_mm512_cvtepu8_epi32(_mm_loadu_si128((const void *)from));
}

SP_INLINE void store_bytes(uint8_t *to, vuint v)
{
    _mm_storeu_si128((void *)to, _mm512_cvtepi32_epi8((__m512i)v));
}

SP_INLINE vuint load_words(const uint16_t *from)
{
    return (vuint)_mm512_cvtepu16_epi32(_mm256_loadu_si256((const void *)from));
}

SP_INLINE void store_words(uint16_t *to, vuint v)
{
    _mm256_storeu_si256((void *)to, _mm512_cvtepi32_epi16((__m512i)v));
}

SP_INLINE vuint load_first(const uint32_t *from, int32_t count)
{
    return (vuint)_mm512_maskz_loadu_epi32(first_lanes(count), from);
}

SP_INLINE void store_first(uint32_t *to, vuint v, int32_t count)
{
    _mm512_mask_storeu_epi32(to, first_lanes(count), (__m512i)v);
}

SP_INLINE vint permute_i(vint v, vint lane)
{
    return (vint)_mm512_permutexvar_epi32((__m512i)lane, (__m512i)v);
}

SP_INLINE vuint prefix_sum(vuint v)
{
    /* Each step adds the end of one block to the block after it, for blocks of 1, 2, 4 and 8. */
    const __m512i fourths = _mm512_set_epi32(11, 11, 11, 11, 0, 0, 0, 0, 3, 3, 3, 3, 0, 0, 0, 0);
    v += (vuint)_mm512_slli_epi64((__m512i)v, 32);
    v += (vuint)_mm512_shuffle_epi8((__m512i)v, _mm512_set4_epi32(0x07060504, 0x07060504, -1, -1));
    v += (vuint)_mm512_maskz_permutexvar_epi32(0xf0f0, fourths, (__m512i)v);
    return v + (vuint)_mm512_maskz_permutexvar_epi32(0xff00, _mm512_set1_epi32(7), (__m512i)v);
}

SP_INLINE vuint splat_last(vuint v)
{
    return (vuint)_mm512_permutexvar_epi32(_mm512_set1_epi32(15), (__m512i)v);
}

SP_INLINE int32_t first_lane(vint v)
{
    return v[0];
}

SP_INLINE vint round_doubles(const double *from, double scale, double offset)
{
    const __m256i low = _mm512_cvtpd_epi32(_mm512_loadu_pd(from) * scale + offset);
    const __m256i high = _mm512_cvtpd_epi32(_mm512_loadu_pd(from + 8) * scale + offset);
    return (vint)_mm512_inserti32x8(_mm512_castsi256_si512(low), high, 1);
}

SP_INLINE uint64_t top_bits(const uint8_t *bytes)
{
    return _mm512_movepi8_mask(_mm512_loadu_si512(bytes));
}

SP_INLINE vdouble sqrt_d(vdouble v)
{
    return _mm512_sqrt_pd(v);
}

SP_INLINE vdouble min_d(vdouble a, vdouble b)
{
    return _mm512_min_pd(a, b);
}

SP_INLINE vdouble max_d(vdouble a, vdouble b)
{
    return _mm512_max_pd(a, b);
}

SP_INLINE uint32_t less_bits_d(vdouble a, vdouble b)
{
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}

#endif
