/* The same two paths by the nonzero rule, on the left, and by even-odd. */
#include <math.h>

#include "save.h"

static void draw_both_shapes(sp_context_t *ctx)
{
    for (int i = 0; i < 7; i++)
        sp_line_to(ctx, 90 + 80 * sin(i * 6 * PI / 7), 100 - 80 * cos(i * 6 * PI / 7));
    sp_close_path(ctx);
    for (int i = 0; i < 5; i++)
        sp_circle(ctx, 265 + 30 * sin(i * 2 * PI / 5), 98 - 30 * cos(i * 2 * PI / 5), 46);
    sp_fill_preserve(ctx);
    set_color(ctx, 0x1d2433, 1);
    sp_stroke(ctx);
}

static void draw(sp_context_t *ctx)
{
    sp_set_line_width(ctx, 1);
    set_color(ctx, 0x6aa5dd, 1);
    draw_both_shapes(ctx);

    sp_translate(ctx, 365, 0);
    sp_set_fill_rule(ctx, SP_FILL_RULE_EVEN_ODD);
    set_color(ctx, 0xf2a541, 1);
    draw_both_shapes(ctx);
}

int main(void)
{
    return save_picture("fill_rules", 720, 195, draw);
}
