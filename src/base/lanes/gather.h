/*
 * Scattered pixels. These use one plain load for each lane, which on AMD's processors, and on
 * Intel's with current microcode, is quicker than a gather instruction.
 */
#ifndef SP_BASE_LANES_GATHER_H
#define SP_BASE_LANES_GATHER_H

#include "base/lanes.h"

typedef struct {
    vuint first, second;
} pair_t;

#if LANES >= 8

/* Volatile, because reading a lane back from memory is cheaper than extracting it. */
typedef volatile union {
    vint all;
    int32_t at[LANES];
} indices_t;

SP_INLINE __m128i two_pairs(const uint32_t *table, const indices_t *index, int lane)
{
    const __m128 low = _mm_castsi128_ps(_mm_loadu_si64(table + index->at[lane]));
    return _mm_castps_si128(_mm_loadh_pi(low, (const void *)(table + index->at[lane + 1])));
}

/* Lanes 0, 1, 4 and 5 from `lane` on: the order that a shuffle within halves undoes. */
SP_INLINE __m256 four_pairs(const uint32_t *table, const indices_t *index, int lane)
{
    return (__m256)_mm256_set_m128i(two_pairs(table, index, lane + 4),
                                    two_pairs(table, index, lane));
}

SP_INLINE __m256i eight_words(const uint32_t *table, const indices_t *index, int lane)
{
#define WORD(k) _mm256_set1_epi32((int)table[index->at[lane + (k)]])
#define TWO(k) _mm256_blend_epi32(WORD(k), WORD((k) + 1), 0xaa)
#define FOUR(k) _mm256_blend_epi32(TWO(k), TWO((k) + 2), 0xcc)
    return _mm256_blend_epi32(FOUR(0), FOUR(4), 0xf0);
#undef WORD
#undef TWO
#undef FOUR
}

#endif

/* table[index] */
SP_INLINE vuint gather_words(const uint32_t *table, vint index)
{
#if LANES == 16
    const indices_t lanes = {index};
    return (vuint)_mm512_inserti64x4(_mm512_castsi256_si512(eight_words(table, &lanes, 0)),
                                     eight_words(table, &lanes, 8), 1);
#elif LANES == 8
    const indices_t lanes = {index};
    return (vuint)eight_words(table, &lanes, 0);
#elif LANES == 4
    return (vuint){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
#else
    return table[index];
#endif
}

/* table[index] and table[index + 1] */
SP_INLINE pair_t gather_pairs(const uint32_t *table, vint index)
{
#if LANES == 16
    const indices_t lanes = {index};
    const __m512 a = _mm512_insertf32x8(_mm512_castps256_ps512(four_pairs(table, &lanes, 0)),
                                        four_pairs(table, &lanes, 8), 1);
    const __m512 b = _mm512_insertf32x8(_mm512_castps256_ps512(four_pairs(table, &lanes, 2)),
                                        four_pairs(table, &lanes, 10), 1);
    return (pair_t){(vuint)_mm512_shuffle_ps(a, b, 0x88), (vuint)_mm512_shuffle_ps(a, b, 0xdd)};
#elif LANES == 8
    const indices_t lanes = {index};
    const __m256 a = four_pairs(table, &lanes, 0), b = four_pairs(table, &lanes, 2);
    return (pair_t){(vuint)_mm256_shuffle_ps(a, b, 0x88), (vuint)_mm256_shuffle_ps(a, b, 0xdd)};
#else
    return (pair_t){gather_words(table, index), gather_words(table + 1, index)};
#endif
}

#endif
