/* Caps and joins, hard curves under a wide pen, a slanted pen, and dashes. */
#include "save.h"

/* Strokes the path in a translucent colour, and then shows the path itself. */
static void show(sp_context_t *ctx, double width, uint32_t color)
{
    sp_set_line_width(ctx, width);
    set_color(ctx, color, 0.7);
    sp_stroke_preserve(ctx);
    sp_save(ctx);
    sp_identity_matrix(ctx);
    sp_set_dash(ctx, NULL, 0, 0);
    sp_set_line_width(ctx, 0.75);
    set_color(ctx, 0x1d2433, 1);
    sp_stroke(ctx);
    sp_restore(ctx);
}

static void draw_caps_and_joins(sp_context_t *ctx)
{
    const sp_line_cap_t caps[] = {SP_LINE_CAP_BUTT, SP_LINE_CAP_SQUARE, SP_LINE_CAP_ROUND};
    const sp_line_join_t joins[] = {SP_LINE_JOIN_MITER, SP_LINE_JOIN_BEVEL, SP_LINE_JOIN_ROUND};
    for (int i = 0; i < 3; i++) {
        sp_set_line_cap(ctx, caps[i]);
        sp_set_line_join(ctx, joins[i]);
        sp_move_to(ctx, 40 + 175 * i, 120);
        sp_rel_line_to(ctx, 50, -70);
        sp_rel_line_to(ctx, 50, 70);
        show(ctx, 32, 0x3a8ed5);
    }
    sp_append_svg_path(ctx, "M565,120 C680,0 560,0 675,120", NULL);
    sp_save(ctx);
    sp_rotate(ctx, -PI / 4);
    sp_scale(ctx, 1, 0.15);
    show(ctx, 30, 0x7a5ca8);
    sp_restore(ctx);
}

static void draw_hard_curves(sp_context_t *ctx)
{
    sp_append_svg_path(ctx, "M40,290 C140,160 40,160 140,290", NULL);
    show(ctx, 40, 0xd1495b);
    sp_ellipse(ctx, 265, 245, 315, 220, 266, 249);
    show(ctx, 56, 0xf2a541);
}

static void draw_dashes(sp_context_t *ctx)
{
    sp_set_dash(ctx, (const double[]){0, 19.635}, 2, 0);
    sp_circle(ctx, 440, 240, 50);
    show(ctx, 14, 0x2c9e7a);
    sp_set_line_cap(ctx, SP_LINE_CAP_BUTT);
    sp_set_dash(ctx, (const double[]){34, 6, 8, 6}, 4, 0);
    sp_rounded_rectangle(ctx, 555, 190, 130, 100, 36, 24.3);
    show(ctx, 16, 0x3a6ea5);
}

static void draw(sp_context_t *ctx)
{
    draw_caps_and_joins(ctx);
    draw_hard_curves(ctx);
    draw_dashes(ctx);
}

int main(void)
{
    return save_picture("strokes", 720, 330, draw);
}
