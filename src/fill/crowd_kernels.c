/* One pixel at a time, from left to right, with a lane for each row of parts. */
#include "fill/crowd.h"

#include "fill/sweep_lanes.h"

enum {
    GROUPS = SP_PARTS / LANES,
    /* A part's area in square units, shifted up by this, is SP_FULL. */
    TO_FULL = 4,
};

/* Signed area as differences from each column of parts to the next; the last is the next pixel's.
 */
typedef struct {
    vuint at[SP_PARTS + 1][GROUPS];
} grid_t;

/* In each row of parts the piece counts as upright at its middle. x is from the pixel's left. */
SP_INLINE void add_to_grid(grid_t *grid, int32_t x0, int32_t y0, int32_t x1, int32_t y1,
                           int32_t sign)
{
    const int32_t top = sp_imin(y0, y1), bottom = sp_imax(y0, y1);
    const float half_slope = (float)(x1 - x0) / (float)(2 * (y1 - y0));
    for (int32_t group = top / (SP_PART * LANES); group * SP_PART * LANES < bottom; group++) {
        const vint row = (lane_numbers() + group * LANES) * SP_PART;
        const vint from = min_i(max_i(row, splat_i(top)), splat_i(bottom));
        const vint to = min_i(max_i(row + SP_PART, splat_i(top)), splat_i(bottom));
        const vint x = min_i(x0 + round_f(to_float(from + to - 2 * y0) * half_slope), splat_i(x1));
        const vint height = (to - from) * sign;
        vint before = splat_i(0);
        int32_t column = x0 / SP_PART;
        for (; column * SP_PART < x1; column++) {
            const vint right_of =
                min_i(max_i((column + 1) * SP_PART - x, splat_i(0)), splat_i(SP_PART));
            const vint area = height * right_of;
            grid->at[column][group] += (vuint)(area - before);
            before = area;
        }
        grid->at[column][group] += (vuint)(height * SP_PART - before);
    }
}

/* Adds the part of each piece that is in a column, and passes the rest to the next. */
SP_INLINE void add_column(grid_t *grid, const sp_crowd_t *crowd, int32_t column)
{
    sp_crowd_column_t *const here = &crowd->columns.at[column];
    const int32_t left = column * SP_UNIT;
    for (int32_t i = here->first_piece, next; i >= 0; i = next) {
        sp_crowd_piece_t *const piece = &crowd->pieces.at[i];
        const sp_crowd_piece_t p = *piece;
        int32_t x = p.end_x, y = p.end_y;
        next = p.next;
        if (x > left + SP_UNIT) {
            x = left + SP_UNIT;
            y = p.y + sp_iround((double)(p.end_y - p.y) * (x - p.x) / (p.end_x - p.x));
            *piece = (sp_crowd_piece_t){x, y, p.end_x, p.end_y, here[1].first_piece, p.sign};
            here[1].first_piece = i;
        }
        if (y != p.y)
            add_to_grid(grid, p.x - left, p.y, x - left, y, p.sign);
    }
}

/* A part's coverage. Its area is held in before it is scaled, or deep overlaps would wrap. */
SP_INLINE vuint cover_part(vuint area, bool even_odd)
{
    const vint held = min_i(abs_i((vint)area), splat_i(SP_PART * SP_PART));
    return apply_rule((even_odd ? area : (vuint)held) << TO_FULL, even_odd);
}

/* The mean of coverage that is summed over the columns of parts. */
SP_INLINE int32_t mean_of(vuint sums)
{
    return (last_lane(prefix_sum(sums)) + SP_PARTS * SP_PARTS / 2) / (SP_PARTS * SP_PARTS);
}

static void resolve_row(const sp_crowd_t *crowd, const sp_cells_t *cells, int32_t y, bool even_odd)
{
    const int32_t width = cells->rect.right - cells->rect.left;
    grid_t grid = {0};
    vuint area[GROUPS] = {0};
    int32_t level = 0;
    for (int32_t x = 0; x < width; x++) {
        sp_crowd_column_t *const column = &crowd->columns.at[x];
        if (column->first_piece < 0 && !column->has_uprights)
            continue;
        add_column(&grid, crowd, x);
        vuint inside = splat_u(0), after = inside;
        for (int32_t group = 0; group < GROUPS; group++) {
            vuint sum = area[group];
            for (int32_t part = 0; part <= SP_PARTS; part++) {
                sum += grid.at[part][group] + column->uprights[part];
                grid.at[part][group] = splat_u(0);
                if (part < SP_PARTS)
                    inside += cover_part(sum, even_odd);
            }
            after += cover_part(sum, even_odd) * SP_PARTS;
            area[group] = sum;
        }
        *column = (sp_crowd_column_t){.first_piece = -1};
        const int32_t here = mean_of(inside), next = mean_of(after);
        sp_cells_add(cells, x, y, here - level);
        sp_cells_add(cells, x + 1, y, next - here);
        level = next;
    }
    if (level != 0)
        sp_cells_add(cells, width, y, -level);
    crowd->columns.at[width] = (sp_crowd_column_t){.first_piece = -1};
}

const sp_crowd_kernels_t SP_TUNED(sp_crowd_kernels) = {resolve_row};
