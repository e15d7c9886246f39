/* Soft shadows: fill a shape into an alpha-only group, blur that, and use it as a mask. */
#include <shapepath.h>
#include <stdio.h>

/* Paints the shadow of the current path in the current source, and keeps the path. */
static sp_status_t drop_shadow(sp_context_t *ctx, double drop, double sigma)
{
    sp_push_group_with_content(ctx, SP_CONTENT_ALPHA);
    sp_set_source_rgb(ctx, 0, 0, 0);
    sp_fill_preserve(ctx);
    const sp_status_t status = sp_image_surface_blur(sp_get_group_target(ctx), sigma, sigma);
    sp_pattern_t *const shadow = sp_pop_group(ctx);

    sp_save(ctx);
    sp_translate(ctx, 0, drop);
    sp_mask(ctx, shadow);
    sp_restore(ctx);
    sp_pattern_destroy(shadow);
    return status;
}

static sp_status_t draw_card(sp_context_t *ctx, double lift)
{
    sp_rounded_rectangle(ctx, 0, 0, 140, 180, 18, 18);
    sp_set_source_rgba(ctx, 0.16, 0.12, 0.35, 0.45);
    const sp_status_t status = drop_shadow(ctx, lift, lift);
    sp_set_source_rgb(ctx, 1, 1, 1);
    sp_fill(ctx);

    sp_circle(ctx, 70, 68, 36);
    sp_set_source_rgb(ctx, 0.98, 0.45, 0.36);
    sp_fill(ctx);
    sp_rounded_rectangle(ctx, 26, 126, 88, 9, 4.5, 4.5);
    sp_rounded_rectangle(ctx, 42, 144, 56, 9, 4.5, 4.5);
    sp_set_source_rgb(ctx, 0.86, 0.85, 0.90);
    sp_fill(ctx);
    return status;
}

int main(void)
{
    const double lifts[] = {1.5, 4, 9, 18};
    sp_surface_t *const surface = sp_image_surface_create(SP_FORMAT_RGB24, 800, 310);
    sp_context_t *const ctx = sp_create(surface);
    sp_set_source_rgb(ctx, 0.95, 0.94, 0.93);
    sp_paint(ctx);

    sp_status_t status = SP_STATUS_SUCCESS;
    for (int i = 0; i < 4 && !status; i++) {
        sp_identity_matrix(ctx);
        sp_translate(ctx, 42 + 188 * i, 64 - 5 * i);
        status = draw_card(ctx, lifts[i]);
    }

    if (!status)
        status = sp_status(ctx) ? sp_status(ctx) : sp_surface_write_to_png(surface, "shadow.png");
    if (status)
        fprintf(stderr, "shadow: %s\n", sp_status_to_string(status));
    sp_destroy(ctx);
    sp_surface_destroy(surface);
    return status != SP_STATUS_SUCCESS;
}
