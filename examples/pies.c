/* One pie chart in six parallelograms, after the paper's figure 3. The angles never change. */
#include "save.h"

static void draw_pie(sp_context_t *ctx, const sp_point_t corners[3])
{
    static const double shares[] = {0.31, 0.22, 0.19, 0.16, 0.12};
    static const uint32_t colors[] = {0x3a6ea5, 0xf2a541, 0xd1495b, 0x4cae8a, 0x7a5ca8};

    for (int i = 0; i < 3; i++)
        sp_line_to(ctx, corners[i].x, corners[i].y);
    sp_rel_line_to(ctx, corners[0].x - corners[1].x, corners[0].y - corners[1].y);
    sp_close_path(ctx);
    set_color(ctx, 0xf0f2f6, 1);
    sp_fill_preserve(ctx);
    set_color(ctx, 0x8a93a3, 1);
    sp_stroke(ctx);

    sp_ellipse_t e;
    sp_ellipse_from_parallelogram(corners, &e);
    double start = 0;
    for (int i = 0; i < 5; i++) {
        sp_move_to(ctx, e.center.x, e.center.y);
        sp_elliptic_arc(ctx, e.center.x, e.center.y, e.p.x, e.p.y, e.q.x, e.q.y, start,
                        2 * PI * shares[i]);
        sp_close_path(ctx);
        set_color(ctx, colors[i], 1);
        sp_fill(ctx);
        start += 2 * PI * shares[i];
    }
}

static void draw(sp_context_t *ctx)
{
    static const sp_point_t frames[6][3] = {
        {{50, 60}, {190, 20}, {190, 150}},    {{280, 25}, {440, 25}, {440, 185}},
        {{530, 20}, {670, 60}, {670, 190}},   {{80, 240}, {230, 240}, {170, 350}},
        {{265, 255}, {455, 255}, {455, 335}}, {{700, 310}, {620, 220}, {490, 280}},
    };
    sp_set_line_width(ctx, 1);
    for (int i = 0; i < 6; i++)
        draw_pie(ctx, frames[i]);
}

int main(void)
{
    return save_picture("pies", 720, 390, draw);
}
