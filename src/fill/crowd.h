/*
 * Coverage for rows that hold too many chains to untangle. Signed area is taken in 16 x 16 parts
 * of each pixel, and the rule applied to each part. That is exact in a part where the winding
 * number takes two neighbouring values at most, and its cost is linear in the edges.
 */
#ifndef SP_FILL_CROWD_H
#define SP_FILL_CROWD_H

#include "base/cpu.h"
#include "fill/cells.h"
#include "fill/edge_list.h"

enum {
    SP_PARTS = 16,
    SP_PART = SP_UNIT / SP_PARTS, /* a part's side in units */
};

/* An edge from the top down, measured from the corner of the cells. */
typedef struct {
    int32_t x, top, bottom, sign;
    float slope; /* x for each y */
} sp_crowd_edge_t;

/* What is left of an edge within one row, from left to right, with y from the row's top. */
typedef struct {
    int32_t x, y, end_x, end_y;
    int32_t next; /* in the list of the column that x is in, or -1 */
    int32_t sign;
} sp_crowd_piece_t;

typedef struct {
    int32_t first_piece; /* or -1 */
    bool has_uprights;
    /* What edges that cross the row upright add, alike for each row of parts, as differences. */
    uint32_t uprights[SP_PARTS + 1];
} sp_crowd_column_t;

typedef struct {
    SP_ARRAY(sp_crowd_edge_t) edges;
    SP_ARRAY(uint32_t) row_ends;
    SP_ARRAY(sp_crowd_piece_t) pieces;
    SP_ARRAY(sp_crowd_column_t) columns; /* the first `count` are empty between rows */
} sp_crowd_t;

void sp_crowd_release(sp_crowd_t *crowd);

/* Adds to the cells the coverage of edges that lie within them. */
sp_status_t sp_crowd_accumulate(sp_crowd_t *crowd, const sp_cells_t *cells,
                                const sp_edge_list_t *edges, bool even_odd);

typedef struct {
    /* Turns the columns into row `y` of the cells, and empties them. */
    void (*resolve_row)(const sp_crowd_t *crowd, const sp_cells_t *cells, int32_t y, bool even_odd);
} sp_crowd_kernels_t;

SP_DECLARE_KERNELS(sp_crowd_kernels_t, sp_crowd_kernels)

#endif
