/* Fonts for tests. */
#ifndef TESTS_SUPPORT_FONTS_H
#define TESTS_SUPPORT_FONTS_H

#include "support/tape.h"

/* The glyphs of the block font. The em is 1000, the ascent 800, the descent 200 and the gap 100.
   Each advance is 600, less 100 between A and B, and less 200 between D and F. */
enum {
    GLYPH_SQUARE = 1, /* A: from (0, 0) to (500, 500) */
    GLYPH_TWICE,      /* B: two contours, each from (25, 25) to (475, 475) */
    GLYPH_WIDE,       /* C: from (0, 0) to (30000, 500) */
    GLYPH_BLANK,      /* D, and the space */
    GLYPH_BROKEN,     /* E */
    GLYPH_JOINING,    /* F: from (0, 0) to (600, 500), so that it abuts the next */
    BLOCK_GLYPHS
};

/* A TrueType file of rectangles, whose coverage a test can work out. */
tape_t block_font_file(void);
sp_font_face_t *block_font(void);

/* The path of DejaVu Sans. If that or FreeType is missing, it says so and gives NULL. */
const char *real_font_path(void);

/* A transparent ARGB32 canvas with a face, to which it takes the caller's reference. */
sp_context_t *lettered_canvas(sp_font_face_t *face, double size, int width, int height);

#endif
