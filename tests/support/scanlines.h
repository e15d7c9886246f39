/* A slow, plain filler. Any failure in here aborts. */
#ifndef TESTS_SUPPORT_SCANLINES_H
#define TESTS_SUPPORT_SCANLINES_H

#include "geometry/point.h"

/* What sp_flatten() gives. */
typedef struct {
    sp_point_t *points;
    sp_vertex_kind_t *kinds;
    size_t count, capacity;
} vertices_t;

vertices_t vertices_of(sp_context_t *ctx);
/* The same at the finest flatness, to stand for the true curve. */
vertices_t fine_vertices_of(sp_context_t *ctx);
void vertices_free(vertices_t *vertices);

/* The area that the current path covers in each pixel, row by row, for the caller to free. It comes
   from 256 scan lines a pixel with the rule applied on each. The matrix must be the identity. */
double *scan_fill(sp_context_t *ctx);

#endif
