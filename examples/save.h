/* The part that the examples share: make a picture, and write it to the current folder. */
#ifndef EXAMPLES_SAVE_H
#define EXAMPLES_SAVE_H

#include <shapepath.h>
#include <stdio.h>

#define PI 3.14159265358979323846

static inline void set_color(sp_context_t *ctx, uint32_t rgb, double alpha)
{
    sp_set_source_rgba(ctx, (rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0,
                       alpha);
}

/* Draws over white, writes NAME.ppm and NAME.png, and returns an exit status. */
static inline int save_picture(const char *name, int width, int height,
                               void (*draw)(sp_context_t *))
{
    char ppm[64], png[64];
    snprintf(ppm, sizeof ppm, "%s.ppm", name);
    snprintf(png, sizeof png, "%s.png", name);
    sp_surface_t *const surface = sp_ppm_surface_create(ppm, width, height);
    sp_context_t *const ctx = sp_create(surface);
    draw(ctx);

    sp_status_t status = sp_status(ctx);
    if (status == SP_STATUS_SUCCESS)
        status = sp_surface_write_to_png(surface, png);
    sp_surface_finish(surface);
    if (status == SP_STATUS_SUCCESS)
        status = sp_surface_status(surface);
    if (status != SP_STATUS_SUCCESS)
        fprintf(stderr, "%s: %s\n", name, sp_status_to_string(status));
    sp_destroy(ctx);
    sp_surface_destroy(surface);
    return status != SP_STATUS_SUCCESS;
}

#endif
