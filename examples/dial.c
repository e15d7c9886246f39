/* An RGB565 dial, as on a microcontroller: the library's only memory is one static buffer. */
#include <math.h>
#include <string.h>

#include "save.h"

enum { SIDE = 240, BAND = 8, POOL = 40 * 1024 };

/* Stands for the display's own memory. */
static uint16_t display[SIDE][SIDE];

/* Each block starts with a header that gives its size in headers, and whether it is in use. */
typedef union {
    struct {
        uint32_t size, used;
    };
    max_align_t alignment;
} header_t;

enum { HEADERS = POOL / sizeof(header_t) };
static header_t pool[HEADERS] = {{{HEADERS, 0}}};
static size_t peak;

/* Takes the first block that fits, joining free neighbours on the way. */
static void *allocate(void *closure, size_t bytes)
{
    (void)closure;
    const size_t size = 1 + (bytes + sizeof(header_t) - 1) / sizeof(header_t);
    for (size_t i = 0; i < HEADERS; i += pool[i].size) {
        while (!pool[i].used && i + pool[i].size < HEADERS && !pool[i + pool[i].size].used)
            pool[i].size += pool[i + pool[i].size].size;
        if (pool[i].used || pool[i].size < size)
            continue;
        if (pool[i].size > size)
            pool[i + size] = (header_t){{pool[i].size - (uint32_t)size, 0}};
        pool[i] = (header_t){{(uint32_t)size, 1}};
        if (peak < (i + size) * sizeof(header_t))
            peak = (i + size) * sizeof(header_t);
        return &pool[i + 1];
    }
    return NULL;
}

static void release(void *closure, void *block)
{
    (void)closure;
    ((header_t *)block)[-1].used = 0;
}

static void *reallocate(void *closure, void *block, size_t bytes)
{
    const size_t old_bytes = (((header_t *)block)[-1].size - 1) * sizeof(header_t);
    void *const moved = allocate(closure, bytes);
    if (moved) {
        memcpy(moved, block, old_bytes < bytes ? old_bytes : bytes);
        release(closure, block);
    }
    return moved;
}

static void stroke_in(sp_context_t *ctx, uint32_t color, double width)
{
    set_color(ctx, color, 1);
    sp_set_line_width(ctx, width);
    sp_stroke(ctx);
}

static void draw_dial(sp_context_t *ctx, void *reading)
{
    const double start = 0.75 * PI, sweep = 1.5 * PI, now = start + sweep * *(double *)reading;
    sp_set_scratch_limit(ctx, 2048);
    sp_set_flatness(ctx, 0.25);
    set_color(ctx, 0x10141f, 1);
    sp_paint(ctx);

    sp_translate(ctx, SIDE / 2.0, SIDE / 2.0 + 10);
    sp_set_line_cap(ctx, SP_LINE_CAP_ROUND);
    sp_arc(ctx, 0, 0, 102, start, start + sweep);
    stroke_in(ctx, 0x2a3247, 12);
    sp_arc(ctx, 0, 0, 102, start, now);
    stroke_in(ctx, 0x39c6a5, 12);
    for (int i = 0; i <= 30; i++) {
        const double angle = start + sweep * i / 30, inner = i % 5 ? 81 : 72;
        sp_move_to(ctx, inner * cos(angle), inner * sin(angle));
        sp_line_to(ctx, 87 * cos(angle), 87 * sin(angle));
        stroke_in(ctx, i % 5 ? 0x76819c : 0xe8ecf5, i % 5 ? 1.5 : 3);
    }

    sp_rotate(ctx, now);
    sp_arc(ctx, 0, 0, 8, 0.47 * PI, 1.53 * PI);
    sp_line_to(ctx, 78, 0);
    set_color(ctx, 0xff7a59, 1);
    sp_fill(ctx);
}

static sp_status_t send_to_display(sp_surface_t *band, int top, void *closure)
{
    (void)closure;
    const unsigned char *row = sp_image_surface_get_data(band);
    for (int y = 0; y < sp_image_surface_get_height(band); y++) {
        memcpy(display[top + y], row, sizeof *display);
        row += sp_image_surface_get_stride(band);
    }
    return SP_STATUS_SUCCESS;
}

static void photograph_display(sp_context_t *ctx)
{
    sp_surface_t *const screen = sp_image_surface_create_for_data(
        (unsigned char *)display, SP_FORMAT_RGB16_565, SIDE, SIDE, sizeof *display);
    sp_set_source_surface(ctx, screen, 0, 0);
    sp_paint(ctx);
    sp_surface_destroy(screen);
}

int main(void)
{
    double reading = 0.68;
    sp_set_allocator(&(sp_allocator_t){allocate, reallocate, release, NULL});
    const sp_status_t status = sp_render_bands(SP_FORMAT_RGB16_565, SIDE, SIDE, BAND, draw_dial,
                                               send_to_display, &reading);
    printf("dial: %s; at most %zu bytes of the pool in use\n", sp_status_to_string(status), peak);

    sp_set_allocator(NULL);
    return status != SP_STATUS_SUCCESS || save_picture("dial", SIDE, SIDE, photograph_display);
}
