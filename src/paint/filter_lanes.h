/* Weighted means of pixels. Weights are of 16 bits, and those of one mean add up to 65535. */
#ifndef SP_PAINT_FILTER_LANES_H
#define SP_PAINT_FILTER_LANES_H

#include "paint/pixel_lanes.h"

/* Bytes 0 and 2, and bytes 1 and 3, each in 256ths of a level. */
typedef struct {
    vuint even, odd;
} sum_t;

SP_INLINE sum_t empty_sum(void)
{
    return (sum_t){splat_u(0), splat_u(0)};
}

/* The weight is in both halves of its lane. */
SP_INLINE sum_t add_sum(sum_t sum, sum_t more, vuint weight)
{
    return (sum_t){sum.even + mulhi16(more.even, weight), sum.odd + mulhi16(more.odd, weight)};
}

SP_INLINE sum_t add_pixels(sum_t sum, vuint pixels, vuint weight)
{
    return add_sum(sum, (sum_t){raise_bytes(pixels), pixels & ODD_BYTES}, weight);
}

SP_INLINE vuint round_sum(sum_t sum)
{
    return lower_bytes(sum.even + HALF_LEVEL) | ((sum.odd + HALF_LEVEL) & ODD_BYTES);
}

/* The weight of the first `taps` pixels under a box that begins `fraction` into the first. */
SP_INLINE vuint weight_up_to(int32_t taps, vfloat fraction, float weight_per_pixel)
{
    return twice16(
        (vuint)truncate_f(min_f(((float)taps - fraction) * weight_per_pixel, splat_f(65535))));
}

typedef struct {
    vuint first, second;
} pair_t;

/* table[index] and table[index + 1]. A gather costs by the element, whatever its size. */
SP_INLINE pair_t gather_pairs(const uint32_t *table, vint index)
{
#if defined SP_LANES_AVX512
    const __m512i low = _mm512_i32gather_epi64(_mm512_castsi512_si256((__m512i)index), table, 4);
    const __m512i high =
        _mm512_i32gather_epi64(_mm512_extracti64x4_epi64((__m512i)index, 1), table, 4);
    const vint evens = 2 * lane_numbers();
    return (pair_t){(vuint)_mm512_permutex2var_epi32(low, (__m512i)evens, high),
                    (vuint)_mm512_permutex2var_epi32(low, (__m512i)(evens + 1), high)};
#else
    return (pair_t){gather_u(table, index), gather_u(table + 1, index)};
#endif
}

#endif
