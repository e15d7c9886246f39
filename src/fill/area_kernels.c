/*
 * Walking an edge from pixel to pixel takes branches that no processor can predict, so this does
 * not walk. First each edge is cut wherever it crosses the pixel grid, by a formula that gives the
 * n-th cut directly, with one cut to a lane whichever edge it belongs to. Then each piece, which
 * lies in one pixel, adds its trapezoid to that cell and the rest of its height to the next.
 */
#include "fill/area_kernels.h"

#include "base/lanes.h"

/* Cuts wait here until there are enough for long loops. */
enum { BATCH = 256 };

typedef struct {
    int32_t x[BATCH + 2 * LANES + 1], y[BATCH + 2 * LANES + 1];
} cuts_t;

/* LANES edges, each mirrored to run right and down, and measured from its start. */
typedef struct {
    vint x, y;      /* the start, from the corner of the cells; x keeps SP_PEN_UP */
    vint dx, dy;    /* before mirroring */
    vint to_column; /* the distance to the first grid line across x, from 1 to SP_UNIT */
    vint diagonal;  /* x + y at the corner of the first pixel, less SP_UNIT times the first cut's
                       number */
    vint end;       /* the number of the next edge's first cut */
    vfloat share, x_per_y, y_per_x; /* share is dx / (dx + dy) */
} block_t;

/* `value`, negated where `sign` is negative. */
SP_INLINE vint with_sign(vint value, vint sign)
{
    return select_i(less_i(sign, splat_i(0)), -value, value);
}

/* How many grid lines lie strictly between `from`, which is within the first pixel, and `from +
 * size`. */
SP_INLINE vint lines_crossed(vint from, vint size)
{
    return max_i(from + size - 1, splat_i(0)) >> SP_UNIT_BITS;
}

/* An edge's cuts are its start and its crossings. Level edges have no area, so only their start. */
SP_INLINE block_t load_block(const int32_t *x, const int32_t *y, int32_t count, vint left, vint top)
{
    const vint zero = splat_i(0);
    const vmask real = less_i(lane_numbers(), splat_i(count));
    const vint x0 = select_i(real, load_i(x), left + SP_PEN_UP),
               y0 = select_i(real, load_i(y), top);
    const vint y1 = select_i(less_i(x0, zero), y0, load_i(y + 1));
    block_t b = {.x = (vint)((vuint)x0 - (vuint)left), .y = y0 - top, .dy = y1 - y0};
    b.dx = select_i(equal_i(b.dy, zero), zero, (load_i(x + 1) & INT32_MAX) - (x0 & INT32_MAX));

    const vint width = abs_i(b.dx), height = abs_i(b.dy);
    const vint into_x = with_sign(x0 & INT32_MAX, b.dx) & (SP_UNIT - 1),
               into_y = with_sign(y0, b.dy) & (SP_UNIT - 1);
    const vint cuts =
        select_i(real, lines_crossed(into_x, width) + lines_crossed(into_y, height) + 1, zero);
    b.end = (vint)prefix_sum((vuint)cuts);
    b.to_column = SP_UNIT - into_x;
    b.diagonal = -into_x - into_y - (b.end - cuts) * SP_UNIT;

    const vfloat w = to_float(width), h = max_f(to_float(height), splat_f(1));
    b.share = w / (w + h);
    b.x_per_y = w / h;
    b.y_per_x = h / max_f(w, splat_f(1));
    return b;
}

/* The lane of the edge that each cut belongs to, by binary search. */
SP_INLINE vint find_owner(vint end, vint cut)
{
    vint owner = splat_i(0);
#pragma GCC unroll 4
    for (int32_t step = LANES / 2; step > 0; step /= 2)
        owner = select_i(less_i(cut, permute_i(end, owner + (step - 1))), owner, owner + step);
    return owner;
}

/* Where an edge enters a pixel, in one coordinate: at that side, or where it crosses the other. */
SP_INLINE vint entry(vint side, vint other_side, vfloat slope, vint size)
{
    const vint crossing =
        round_f(min_f(max_f(to_float(other_side), splat_f(0)) * slope, splat_f(SP_MAX_EDGE)));
    return with_sign(min_i(max_i(side, crossing), abs_i(size)), size);
}

/*
 * After n crossings an edge is in a pixel whose column and row add up to n. Those pixels lie corner
 * to corner along one diagonal, so the edge is in the one where it meets that diagonal.
 */
SP_INLINE void make_cuts(const block_t *b, vint cut, int32_t *x, int32_t *y)
{
    const vint owner = find_owner(b->end, cut);
    const vint diagonal = permute_i(b->diagonal, owner) + cut * SP_UNIT,
               to_column = permute_i(b->to_column, owner);
    const vint meeting = truncate_f(to_float(diagonal + SP_UNIT) * permute_f(b->share, owner));
    const vint left = ((meeting - to_column) & -SP_UNIT) + to_column, top = diagonal - left;
    store_i(x, permute_i(b->x, owner) +
                   entry(left, top, permute_f(b->x_per_y, owner), permute_i(b->dx, owner)));
    store_i(y, permute_i(b->y, owner) +
                   entry(top, left, permute_f(b->y_per_x, owner), permute_i(b->dy, owner)));
}

/* Adds the pieces between `count` cuts. */
SP_INLINE void add_pieces(const sp_cells_t *cells, const cuts_t *cuts, int32_t count, bool flagged)
{
    int32_t place[BATCH + 2 * LANES], inside[BATCH + 2 * LANES], beyond[BATCH + 2 * LANES];
    const int32_t pieces = count - 1, stride = (int32_t)cells->stride;
    const vint zero = splat_i(0), last_column = splat_i(cells->rect.right - cells->rect.left - 1);
    const vint last_row = splat_i(cells->rect.bottom - cells->rect.top - 1);
    for (int32_t i = 0; i < pieces; i += LANES) {
        const vint x0 = load_i(cuts->x + i), y0 = load_i(cuts->y + i), y1 = load_i(cuts->y + i + 1);
        const vuint x2 = ((vuint)x0 + load_u(cuts->x + i + 1)) & INT32_MAX; /* twice the middle */
        const vint column = min_i((vint)(x2 >> (SP_UNIT_BITS + 1)), last_column);
        const vint row = min_i((vint)(((vuint)y0 + (vuint)y1) >> (SP_UNIT_BITS + 1)), last_row);
        const vuint height = select_u(less_i(x0, zero), (vuint)zero, (vuint)y1 - (vuint)y0);
        const vuint left_of = height * (x2 - ((vuint)column << (SP_UNIT_BITS + 1)));
        const vint rest = (vint)left_of >> (2 * SP_UNIT_BITS + 1 - SP_FULL_BITS);
        store_i(place + i, (vint)((vuint)row * (uint32_t)stride + (vuint)column));
        store_i(inside + i, (vint)((height << (SP_FULL_BITS - SP_UNIT_BITS)) - (vuint)rest));
        store_i(beyond + i, rest);
    }
    uint32_t *const at = cells->at;
    uint8_t *const flags = cells->flags;
#pragma GCC unroll 2
    for (int32_t i = 0; i < pieces; i++) {
        const size_t cell = (uint32_t)place[i];
        at[cell] += (uint32_t)inside[i];
        if (flagged)
            flags[cell / SP_CHUNK] = flags[(cell + 1) / SP_CHUNK] = SP_TOUCHED;
        at[cell + 1] += (uint32_t)beyond[i];
    }
}

static void flush(const sp_cells_t *cells, const cuts_t *cuts, int32_t count)
{
    if (cells->flags)
        add_pieces(cells, cuts, count, true);
    else
        add_pieces(cells, cuts, count, false);
}

static void accumulate(const sp_cells_t *cells, const sp_edge_list_t *edges)
{
    const vint left = splat_i(cells->rect.left * SP_UNIT), top = splat_i(cells->rect.top * SP_UNIT);
    const int32_t count = (int32_t)edges->count;
    cuts_t cuts;
    int32_t waiting = 0;
    for (int32_t i = 0; i < count; i += LANES) {
        const block_t block = load_block(edges->x + i, edges->y + i, count - i, left, top);
        const int32_t total = last_lane((vuint)block.end);
        for (int32_t cut = 0; cut < total; cut += LANES) {
            if (waiting > BATCH) {
                flush(cells, &cuts, waiting);
                cuts.x[0] = cuts.x[waiting - 1];
                cuts.y[0] = cuts.y[waiting - 1];
                waiting = 1;
            }
            make_cuts(&block, lane_numbers() + cut, cuts.x + waiting, cuts.y + waiting);
            waiting += sp_imin(total - cut, LANES);
        }
    }
    flush(cells, &cuts, waiting);
}

const sp_area_kernels_t SP_TUNED(sp_area_kernels) = {accumulate};
