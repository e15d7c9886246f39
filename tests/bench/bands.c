/* The peak memory and the time to stream a 20,000 x 20,000 picture, whose bytes are counted. */
#include "config.h"

#include <shapepath.h>
#include <stdio.h>
#include <sys/resource.h>

#include "timing.h"

enum { SIDE = 20000, BAND_HEIGHT = 128, CELL = 250 };

typedef sp_status_t (*streamer_t)(sp_write_func_t, void *, int, int, int, sp_draw_func_t, void *);

/* Every band is given all 6,400 shapes, and is left to skip those that it cannot see. */
static void draw(sp_context_t *ctx, void *closure)
{
    (void)closure;
    sp_set_line_width(ctx, 6);
    for (int y = CELL / 2; y < SIDE; y += CELL)
        for (int x = CELL / 2; x < SIDE; x += CELL) {
            sp_ellipse(ctx, x, y, x + 110, y + x / 300.0, x - y / 400.0, y + 90);
            sp_set_source_rgb(ctx, (double)x / SIDE, 0.4, (double)y / SIDE);
            sp_fill_preserve(ctx);
            sp_set_source_rgb(ctx, 0, 0, 0);
            sp_stroke(ctx);
        }
    sp_set_dash(ctx, (double[]){300, 120}, 2, 0);
    sp_set_line_width(ctx, 80);
    sp_circle(ctx, SIDE * 0.5, SIDE * 0.5, SIDE * 0.45);
    sp_stroke(ctx);
}

static sp_status_t count_bytes(void *total, const unsigned char *data, unsigned int length)
{
    (void)data;
    *(double *)total += length;
    return SP_STATUS_SUCCESS;
}

/* Of the whole process: code, libraries, stack and heap. */
static double peak_mebibytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    usage.ru_maxrss /= 1024; /* which is in bytes there */
#endif
    return (double)usage.ru_maxrss / 1024;
}

static int report(const char *name, streamer_t stream)
{
    double bytes = 0;
    const double start = seconds_now();
    const sp_status_t status = stream(count_bytes, &bytes, SIDE, SIDE, BAND_HEIGHT, draw, NULL);
    if (status != SP_STATUS_SUCCESS) {
        fprintf(stderr, "%s: %s\n", name, sp_status_to_string(status));
        return 1;
    }
    printf("%-6s %8.2f s %10.1f MB %12.1f MiB\n", name, seconds_now() - start, bytes / 1e6,
           peak_mebibytes());
    return 0;
}

int main(void)
{
    printf("%d x %d in bands of %d rows; as one bitmap it would take %.0f MiB\n", SIDE, SIDE,
           BAND_HEIGHT, 4.0 * SIDE * SIDE / (1 << 20));
    printf("%-6s %10s %13s %16s\n", "format", "time", "file", "peak resident");
    return report("PPM", sp_render_bands_to_ppm_stream) ||
           (SP_HAVE_LIBPNG && report("PNG", sp_render_bands_to_png_stream));
}
