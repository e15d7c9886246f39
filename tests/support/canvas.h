/* Bitmaps to draw on, and ways to look at them. */
#ifndef TESTS_SUPPORT_CANVAS_H
#define TESTS_SUPPORT_CANVAS_H

#include "support/test.h"

/* A context on a new bitmap of zeros. sp_destroy() frees both. */
sp_context_t *canvas_create(sp_format_t format, int width, int height);
/* As premultiplied ARGB32. */
uint32_t canvas_pixel(sp_context_t *ctx, int x, int y);
int canvas_alpha(sp_context_t *ctx, int x, int y);
/* The sum of alpha, in pixels. */
double canvas_area(sp_context_t *ctx);
/* The largest difference in any channel between two canvases of one size. */
int canvas_difference(sp_context_t *a, sp_context_t *b);

/* Checks the status and the difference. A failure writes both pictures and their difference. */
bool test_same_picture(sp_context_t *got, sp_context_t *wanted, int slack, const char *file,
                       unsigned line);
#define CHECK_SAME_PICTURE(got, wanted, slack)                                                     \
    test_same_picture(got, wanted, slack, __FILE__, __LINE__)

#endif
