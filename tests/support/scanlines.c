#include "support/scanlines.h"

#include <stdlib.h>

static void *must(void *block)
{
    if (!block)
        abort();
    return block;
}

static void collect(void *closure, sp_vertex_kind_t kind, double x, double y)
{
    vertices_t *const v = closure;
    if (v->count == v->capacity) {
        v->capacity = 2 * v->capacity + 64;
        v->points = must(realloc(v->points, v->capacity * sizeof *v->points));
        v->kinds = must(realloc(v->kinds, v->capacity * sizeof *v->kinds));
    }
    v->kinds[v->count] = kind;
    v->points[v->count++] = (sp_point_t){x, y};
}

vertices_t vertices_of(sp_context_t *ctx)
{
    vertices_t vertices = {0};
    if (sp_flatten(ctx, collect, &vertices) != SP_STATUS_SUCCESS)
        abort();
    return vertices;
}

vertices_t fine_vertices_of(sp_context_t *ctx)
{
    const double flatness = sp_get_flatness(ctx);
    sp_set_flatness(ctx, 0.001);
    const vertices_t vertices = vertices_of(ctx);
    sp_set_flatness(ctx, flatness);
    return vertices;
}

void vertices_free(vertices_t *vertices)
{
    free(vertices->points);
    free(vertices->kinds);
}

typedef struct {
    int line, direction;
    double x;
} crossing_t;

enum { LINES = 256 };

static int compare_crossings(const void *first, const void *second)
{
    const crossing_t *const a = first, *const b = second;
    return a->line != b->line ? a->line - b->line : (a->x > b->x) - (a->x < b->x);
}

/* Counts the crossings of edges with scan lines, and stores them too unless `out` is NULL. */
static size_t find_crossings(const vertices_t *v, int height, crossing_t *out)
{
    size_t count = 0;
    for (size_t i = 0, first = 0; i < v->count; i++) {
        first = v->kinds[i] == SP_VERTEX_MOVE ? i : first;
        const bool is_last = i + 1 == v->count || v->kinds[i + 1] == SP_VERTEX_MOVE;
        const sp_point_t a = v->points[i], b = v->points[is_last ? first : i + 1];
        const int end = sp_iceil(sp_clamp(sp_max(a.y, b.y), 0, height) * LINES - 0.5);
        for (int line = sp_iceil(sp_clamp(sp_min(a.y, b.y), 0, height) * LINES - 0.5); line < end;
             line++, count++)
            if (out)
                out[count] =
                    (crossing_t){line, a.y < b.y ? 1 : -1,
                                 a.x + (b.x - a.x) * ((line + 0.5) / LINES - a.y) / (b.y - a.y)};
    }
    return count;
}

double *scan_fill(sp_context_t *ctx)
{
    const int width = sp_image_surface_get_width(sp_get_target(ctx));
    const int height = sp_image_surface_get_height(sp_get_target(ctx));
    vertices_t vertices = fine_vertices_of(ctx);
    const size_t count = find_crossings(&vertices, height, NULL);
    crossing_t *const crossings = must(calloc(count + 1, sizeof *crossings));
    find_crossings(&vertices, height, crossings);
    qsort(crossings, count, sizeof *crossings, compare_crossings);

    double *const area = must(calloc((size_t)width * height, sizeof *area));
    int winding = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        winding += crossings[i].direction;
        if (sp_get_fill_rule(ctx) == SP_FILL_RULE_EVEN_ODD ? winding % 2 == 0 : winding == 0)
            continue;
        const double left = sp_clamp(crossings[i].x, 0, width),
                     right = sp_clamp(crossings[i + 1].x, 0, width);
        for (int x = (int)left; x < right; x++)
            area[crossings[i].line / LINES * width + x] +=
                (sp_min(right, x + 1) - sp_max(left, x)) / LINES;
    }

    free(crossings);
    vertices_free(&vertices);
    return area;
}
