#include "support/reference.h"

#include <stdlib.h>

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

sp_context_t *reference_fill(sp_context_t *ctx)
{
    const int width = sp_image_surface_get_width(sp_get_target(ctx));
    const int height = sp_image_surface_get_height(sp_get_target(ctx));
    double *const area = scan_fill(ctx);
    sp_context_t *const truth = canvas_create(SP_FORMAT_A8, width, height);
    unsigned char *const data = sp_image_surface_get_data(sp_get_target(truth));
    const int stride = sp_image_surface_get_stride(sp_get_target(truth));
    for (int i = 0; i < width * height; i++)
        data[i / width * stride + i % width] = (unsigned char)lround(area[i] * 255);
    free(area);
    return truth;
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
