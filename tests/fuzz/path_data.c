/* SVG path data: whatever is read must be written as data that reads back. */
#include "fuzz.h"

static void check_round_trip(sp_context_t *ctx)
{
    static char text[1 << 16];
    size_t length = 0;
    sp_path_t *const path = sp_copy_path(ctx);
    if (sp_path_to_svg(path, text, sizeof text, &length) == SP_STATUS_SUCCESS &&
        length < sizeof text) {
        sp_new_path(ctx);
        sp_append_svg_path(ctx, text, NULL);
        REQUIRE(sp_status(ctx) != SP_STATUS_INVALID_PATH_DATA);
    }
    sp_path_destroy(path);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *const text = calloc(size + 1, 1);
    REQUIRE(text);
    memcpy(text, data, size);
    sp_surface_t *const surface = sp_image_surface_create(SP_FORMAT_A8, 24, 24);
    sp_context_t *const ctx = sp_create(surface);

    size_t offset = SIZE_MAX;
    sp_append_svg_path(ctx, text, &offset);
    REQUIRE(sp_status(ctx) == SP_STATUS_SUCCESS ? offset == strlen(text) : offset <= strlen(text));
    sp_clear_status(ctx);
    sp_fill_preserve(ctx);
    sp_stroke_preserve(ctx);
    check_round_trip(ctx);

    sp_destroy(ctx);
    sp_surface_destroy(surface);
    free(text);
    return 0;
}
