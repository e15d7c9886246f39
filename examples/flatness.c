/* One ellipse at a flatness of 16, 4, 1 and 0.25 pixels, with the vertices of sp_flatten(). */
#include "save.h"

static void mark_vertex(void *ctx, const sp_segment_t *segment)
{
    sp_circle(ctx, segment->to.x, segment->to.y, 2.2);
}

static void draw_at(sp_context_t *ctx, double flatness)
{
    sp_ellipse(ctx, 90, 100, 165, 75, 100, 175);
    set_color(ctx, 0xf6d9ac, 1);
    sp_fill_preserve(ctx);

    sp_save(ctx);
    sp_set_flatness(ctx, flatness);
    sp_path_t *const polygon = sp_copy_path_flat(ctx);
    sp_restore(ctx);

    sp_new_path(ctx);
    sp_append_path(ctx, polygon);
    set_color(ctx, 0x3a6ea5, 1);
    sp_stroke(ctx);
    sp_path_walk(polygon, mark_vertex, ctx);
    set_color(ctx, 0x1d2433, 1);
    sp_fill(ctx);
    sp_path_destroy(polygon);
}

static void draw(sp_context_t *ctx)
{
    const double flatness[] = {16, 4, 1, 0.25};
    sp_set_line_width(ctx, 1.25);
    for (int i = 0; i < 4; i++) {
        draw_at(ctx, flatness[i]);
        sp_translate(ctx, 180, 0);
    }
}

int main(void)
{
    return save_picture("flatness", 720, 200, draw);
}
