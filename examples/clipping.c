/* Stripes through a clip, through two nested clips, and with a shape clipped out. */
#include <math.h>

#include "save.h"

static void add_star(sp_context_t *ctx, double radius)
{
    sp_new_sub_path(ctx);
    for (int i = 0; i < 10; i++) {
        const double r = i % 2 ? 0.5 * radius : radius;
        sp_line_to(ctx, r * sin(i * PI / 5), -r * cos(i * PI / 5));
    }
    sp_close_path(ctx);
}

static void paint_stripes(sp_context_t *ctx, uint32_t ground, uint32_t stripe)
{
    set_color(ctx, ground, 1);
    sp_paint(ctx);
    for (int y = -170; y < 170; y += 18) {
        sp_move_to(ctx, -120, y);
        sp_rel_curve_to(ctx, 80, -70, 160, 70, 240, -40);
    }
    sp_set_line_width(ctx, 7);
    set_color(ctx, stripe, 1);
    sp_stroke(ctx);
}

static void draw(sp_context_t *ctx)
{
    sp_translate(ctx, 120, 115);
    sp_save(ctx);
    add_star(ctx, 105);
    sp_clip(ctx);
    paint_stripes(ctx, 0xf2a541, 0xd1495b);
    sp_restore(ctx);

    sp_translate(ctx, 240, 0);
    sp_save(ctx);
    add_star(ctx, 130);
    sp_clip(ctx);
    sp_circle(ctx, 0, 0, 92);
    sp_clip(ctx);
    paint_stripes(ctx, 0x9bd4c0, 0x1f7a63);
    sp_restore(ctx);

    sp_translate(ctx, 240, 0);
    sp_circle(ctx, 0, 0, 92);
    sp_clip(ctx);
    add_star(ctx, 70);
    sp_clip_out(ctx);
    paint_stripes(ctx, 0x8fbce6, 0x2b4f86);
}

int main(void)
{
    return save_picture("clipping", 720, 220, draw);
}
