/* A user's program, in C or C++, to link with the installed library. */
#include <shapepath.h>
#include <shapepath/fixed.h>

int main(void)
{
    sp_surface_t *const surface = sp_image_surface_create(SP_FORMAT_A8, 8, 8);
    sp_context_t *const ctx = sp_create(surface);
    sp_append_svg_path(ctx, "M1 4a3 3 0 0 0 6 0a3 3 0 0 0-6 0z", NULL);
    sp_fill(ctx);
    const unsigned char *const pixels = sp_image_surface_get_data(surface);
    const int drawn = sp_status(ctx) == SP_STATUS_SUCCESS && pixels[0] == 0 &&
                      pixels[4 * sp_image_surface_get_stride(surface) + 4] == 255;
    sp_destroy(ctx);
    sp_surface_destroy(surface);
    return drawn && sp_fixed_vlen(8, 0) == 8 ? 0 : 1;
}
