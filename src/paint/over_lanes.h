/* A colour OVER pixels through coverage, for kernels. Alpha is the top byte of each pixel. */
#ifndef SP_PAINT_OVER_LANES_H
#define SP_PAINT_OVER_LANES_H

#include "base/lanes.h"

/* A premultiplied colour, spread over 16-bit halves. */
typedef struct {
    vuint even, odd; /* bytes 0 and 2, and bytes 1 and 3, each times 256 */
    vuint alpha;     /* 0 to 65535 in both halves */
} ink_t;

SP_INLINE ink_t make_ink(vuint color)
{
    const vuint alpha = color >> 24;
    return (ink_t){raise_bytes(color), color & 0xff00ff00U, twice16(alpha << 8 | alpha)};
}

/*
 * `coverage` is 0 to 65535. The sums keep eight bits below the result and are rounded once, so
 * no coverage leaves a pixel as it was, and an opaque pixel stays opaque.
 */
SP_INLINE vuint ink_over(ink_t ink, vuint coverage, vuint pixels)
{
    const vuint take = twice16(coverage), keep = ~mulhi16(take, ink.alpha);
    const vuint even = mulhi16(ink.even, take) + mulhi16(raise_bytes(pixels), keep) + 0x00800080U;
    const vuint odd = mulhi16(ink.odd, take) + mulhi16(pixels & 0xff00ff00U, keep) + 0x00800080U;
    return lower_bytes(even) | (odd & 0xff00ff00U);
}

#endif
