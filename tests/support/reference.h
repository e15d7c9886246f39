/* Slow, plain answers to compare the library with, and random shapes to ask about. */
#ifndef TESTS_SUPPORT_REFERENCE_H
#define TESTS_SUPPORT_REFERENCE_H

#include "geometry/point.h"
#include "support/canvas.h"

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

double distance_to_line(sp_point_t p, sp_point_t a, sp_point_t b);
double distance_to_vertices(sp_point_t p, const vertices_t *vertices);

/* An A8 canvas of the current path's fill, from 256 scan lines a pixel with the rule applied on
   each. The matrix must be the identity. */
sp_context_t *reference_fill(sp_context_t *ctx);

sp_point_t random_point(double low, double high);
/* Turns, stretches by up to `stretch` either way, shears and perhaps reflects, about a point. */
void random_transform(sp_context_t *ctx, sp_point_t center, double stretch);
/* Adds a line, quadratic, cubic or elliptic arc that lies about within a square. */
void random_segment(sp_context_t *ctx, double low, double high);

/* An A8 canvas with SVG path data as its path. */
sp_context_t *canvas_with_path(int width, int height, const char *data);

typedef void (*extents_func_t)(sp_context_t *, double *, double *, double *, double *);
void check_extents(sp_context_t *ctx, extents_func_t get, const double wanted[4], double slack);

#endif
