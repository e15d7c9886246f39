#include "support/reference.h"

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
    CHECK_OK(sp_flatten(ctx, collect, &vertices));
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

double distance_to_line(sp_point_t p, sp_point_t a, sp_point_t b)
{
    const sp_point_t d = sp_sub(b, a), v = sp_sub(p, a);
    const double t = sp_same(a, b) ? 0 : sp_clamp(sp_dot(v, d) / sp_dot(d, d), 0, 1);
    return sp_norm(sp_sub(v, sp_mul(d, t)));
}

double distance_to_vertices(sp_point_t p, const vertices_t *vertices)
{
    double least = HUGE_VAL;
    for (size_t i = 1; i < vertices->count; i++)
        if (vertices->kinds[i] != SP_VERTEX_MOVE)
            least =
                sp_min(least, distance_to_line(p, vertices->points[i - 1], vertices->points[i]));
    return least;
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

sp_context_t *reference_fill(sp_context_t *ctx)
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

    sp_context_t *const truth = canvas_create(SP_FORMAT_A8, width, height);
    unsigned char *const data = sp_image_surface_get_data(sp_get_target(truth));
    const int stride = sp_image_surface_get_stride(sp_get_target(truth));
    for (int i = 0; i < width * height; i++)
        data[i / width * stride + i % width] = (unsigned char)lround(area[i] * 255);
    free(area);
    free(crossings);
    vertices_free(&vertices);
    return truth;
}

sp_point_t random_point(double low, double high)
{
    const double x = random_between(low, high);
    return (sp_point_t){x, random_between(low, high)};
}

void random_transform(sp_context_t *ctx, sp_point_t center, double stretch)
{
    const double sx = random_scale(1 / stretch, stretch), sy = random_scale(1 / stretch, stretch);
    sp_translate(ctx, center.x, center.y);
    sp_rotate(ctx, random_between(0, SP_TURN));
    sp_scale(ctx, random_bits() % 2 ? sx : -sx, sy);
    sp_transform(ctx, &(sp_matrix_t){1, 0, random_between(-0.5, 0.5), 1, 0, 0});
    sp_translate(ctx, -center.x, -center.y);
}

void random_segment(sp_context_t *ctx, double low, double high)
{
    const sp_point_t a = random_point(low, high), b = random_point(low, high),
                     c = random_point(low, high);
    const sp_point_t p = sp_lerp(a, b, 0.5), q = sp_lerp(a, c, 0.5), angles = random_point(-7, 7);
    switch (random_bits() % 4) {
    case 0:
        sp_line_to(ctx, a.x, a.y);
        break;
    case 1:
        sp_quad_to(ctx, a.x, a.y, b.x, b.y);
        break;
    case 2:
        sp_curve_to(ctx, a.x, a.y, b.x, b.y, c.x, c.y);
        break;
    default:
        sp_elliptic_arc(ctx, a.x, a.y, p.x, p.y, q.x, q.y, angles.x, angles.y);
    }
}

sp_context_t *canvas_with_path(int width, int height, const char *data)
{
    sp_context_t *const ctx = canvas_create(SP_FORMAT_A8, width, height);
    sp_append_svg_path(ctx, data, NULL);
    CHECK_OK(sp_status(ctx));
    return ctx;
}

void check_extents(sp_context_t *ctx, extents_func_t get, const double wanted[4], double slack)
{
    double got[4];
    get(ctx, &got[0], &got[1], &got[2], &got[3]);
    for (size_t i = 0; i < 4; i++)
        CHECK_NEAR(got[i], wanted[i], slack);
}
