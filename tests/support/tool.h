/* Runs the shapepath command in this process, on documents in memory. */
#ifndef TESTS_SUPPORT_TOOL_H
#define TESTS_SUPPORT_TOOL_H

#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SVG_NAMESPACES                                                                             \
    "xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink'"
/* A document of 20 x 20 pixels. */
#define SVG_START "<svg " SVG_NAMESPACES " width='20' height='20'>"
#define SVG(content) SVG_START content "</svg>"
/* A rectangle that covers it. */
#define COVER(attributes) "<rect width='20' height='20' " attributes "/>"

enum { WHITE = 0xffffff, BLACK = 0, RED = 0xff0000, LIME = 0x00ff00, BLUE = 0x0000ff };

typedef struct {
    int status;
    char *output, *messages;
    size_t size;
    /* If the output is a PPM file. */
    int width, height;
    const unsigned char *pixels;
} outcome_t;

/* `options` are separated by spaces, and `input` is the standard input. */
outcome_t tool_run_bytes(const char *options, const void *input, size_t size);
outcome_t tool_run(const char *options, const char *input);
/* Draws `content` in a 20 x 20 document, as PPM. */
outcome_t tool_draw(const char *content);
void outcome_free(outcome_t *outcome);

/* As 0xRRGGBB, or -1 if there is no such pixel. */
long outcome_pixel(const outcome_t *outcome, int x, int y);
/* The area that black covers, in pixels. */
double outcome_area(const outcome_t *outcome);
/* The largest difference of any sample, or 256 if they are not pictures of one size. */
int outcome_difference(const outcome_t *a, const outcome_t *b);

/* Each of these prints the document when it fails. The first three also want no messages. */
void expect_pixel(const char *content, int x, int y, long color);
void expect_area(const char *content, double area);
void expect_same(const char *content, const char *plain);
/* Wants the picture of `plain` and one warning that has `words`, which --strict makes an error. */
void expect_warning(const char *content, const char *plain, const char *words);
/* Wants the status, no output, and a message that has `words`. Frees the outcome. */
void expect_failure(outcome_t outcome, int status, const char *words);

/* `before`, then `count` times `repeated` with each ^ its number and each ` the next, then
 * `after`. The caller frees it. */
char *repeat_text(const char *before, const char *repeated, int count, const char *after);

void write_text_file(const char *path, const char *text);
/* Whether the file starts with `text`. */
bool file_starts_with(const char *path, const char *text);

#endif
