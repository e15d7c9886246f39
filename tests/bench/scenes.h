/* The shapes that every library draws. */
#ifndef TESTS_BENCH_SCENES_H
#define TESTS_BENCH_SCENES_H

#include <shapepath.h>
#include <stdbool.h>

enum { CANVAS = 640 };

typedef struct {
    sp_segment_t *segments;
    size_t count;
} outline_t;

typedef struct {
    outline_t exact;  /* with its arcs */
    outline_t cubics; /* only moves, lines, cubics and closes: what the peers would make of it */
    uint32_t argb;    /* not premultiplied */
} figure_t;

typedef struct {
    const char *group, *name;
    double line_width; /* of a stroke with round caps and joins; 0 for a fill */
    bool even_odd;
    figure_t *figures;
    size_t count;
} scene_t;

/* Makes scene number `index`, or returns false past the last. One with no font has no figures. */
bool scene_create(scene_t *scene, size_t index);
void scene_destroy(scene_t *scene);

#endif
