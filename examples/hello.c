#include <shapepath.h>
#include <stdio.h>

int main(void)
{
    sp_surface_t *surface = sp_image_surface_create(SP_FORMAT_ARGB32, 240, 240);
    sp_context_t *ctx = sp_create(surface);

    sp_translate(ctx, 120, 120);
    sp_set_line_width(ctx, 3);
    for (int i = 0; i < 6; i++) {
        sp_ellipse(ctx, 0, 0, 110, 0, 0, 36); /* the centre, and two conjugate points */
        sp_set_source_rgba(ctx, i / 5.0, 0.45, 1 - i / 7.0, 0.25);
        sp_fill_preserve(ctx);
        sp_set_source_rgb(ctx, i / 5.0, 0.35, 0.9 - i / 7.0);
        sp_stroke(ctx);
        sp_rotate(ctx, 3.14159265 / 6);
    }

    sp_status_t status = sp_status(ctx);
    if (status == SP_STATUS_SUCCESS)
        status = sp_surface_write_to_png(surface, "hello.png");
    if (status != SP_STATUS_SUCCESS)
        fprintf(stderr, "%s\n", sp_status_to_string(status));
    sp_destroy(ctx);
    sp_surface_destroy(surface);
    return status != SP_STATUS_SUCCESS;
}
