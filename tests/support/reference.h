/* Slow, plain answers to compare the library with, and random shapes to ask about. */
#ifndef TESTS_SUPPORT_REFERENCE_H
#define TESTS_SUPPORT_REFERENCE_H

#include "geometry/point.h"
#include "support/canvas.h"
#include "support/scanlines.h"

double distance_to_line(sp_point_t p, sp_point_t a, sp_point_t b);
double distance_to_vertices(sp_point_t p, const vertices_t *vertices);

/* scan_fill() as an A8 canvas. */
sp_context_t *reference_fill(sp_context_t *ctx);

/* Turns, stretches by up to `stretch` either way, shears and perhaps reflects, about a point. */
void random_transform(sp_context_t *ctx, sp_point_t center, double stretch);
/* Adds a line, quadratic, cubic or elliptic arc that lies about within a square. */
void random_segment(sp_context_t *ctx, double low, double high);

/* An A8 canvas with SVG path data as its path. */
sp_context_t *canvas_with_path(int width, int height, const char *data);

typedef void (*extents_func_t)(sp_context_t *, double *, double *, double *, double *);
void check_extents(sp_context_t *ctx, extents_func_t get, const double wanted[4], double slack);

#endif
