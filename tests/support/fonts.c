#include "support/fonts.h"

#include <stdio.h>
#include <stdlib.h>

#include "support/canvas.h"
#include "support/font_path.h"

#if SP_HAVE_FONTCONFIG
#include <fontconfig/fontconfig.h>

/* Fontconfig reaches its configuration by offsets, which leak checkers cannot follow. */
__attribute__((destructor)) static void release_fontconfig(void)
{
    FcFini();
}
#endif

static void put_words(tape_t *tape, const int *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const unsigned word = (unsigned)words[i];
        tape_write(tape, (unsigned char[]){(unsigned char)(word >> 8), (unsigned char)word}, 2);
    }
}

/* Adds big-endian 16-bit words. */
#define PUT(tape, ...) put_words(tape, (int[]){__VA_ARGS__}, SP_COUNT(((int[]){__VA_ARGS__})))

/* A glyph of one rectangle, `copies` times over. */
static void put_rectangle(tape_t *glyf, int copies, int corner, int width, int height)
{
    PUT(glyf, copies, corner, corner, corner + width, corner + height);
    for (int i = 0; i < copies; i++)
        PUT(glyf, 4 * i + 3); /* the contour's last point */
    PUT(glyf, 0);             /* no instructions */
    for (int i = 0; i < copies; i++)
        PUT(glyf, 0x0101, 0x0101); /* four points on the curve */
    for (int i = 0; i < copies; i++)
        PUT(glyf, i == 0 ? corner : -width, 0, width, 0);
    for (int i = 0; i < copies; i++)
        PUT(glyf, i == 0 ? corner : 0, height, 0, -height);
}

static void put_glyphs(tape_t *glyf, tape_t *loca, tape_t *hmtx)
{
    for (int glyph = 0; glyph < BLOCK_GLYPHS; glyph++) {
        PUT(loca, (int)glyf->size / 2);
        PUT(hmtx, 600, glyph == GLYPH_TWICE ? 25 : 0);
        if (glyph == GLYPH_SQUARE)
            put_rectangle(glyf, 1, 0, 500, 500);
        if (glyph == GLYPH_TWICE)
            put_rectangle(glyf, 2, 25, 450, 450);
        if (glyph == GLYPH_WIDE)
            put_rectangle(glyf, 1, 0, 30000, 500);
        if (glyph == GLYPH_BROKEN)
            PUT(glyf, 99, 0, 0, 500, 500, 3); /* far more contours than data */
        if (glyph == GLYPH_JOINING)
            put_rectangle(glyf, 1, 0, 600, 500);
    }
    PUT(loca, (int)glyf->size / 2);
}

tape_t block_font_file(void)
{
    enum { CMAP, GLYF, HEAD, HHEA, HMTX, KERN, LOCA, MAXP, TABLES };
    static const unsigned char tags[] = "cmapglyfheadhheahmtxkernlocamaxp";
    tape_t tables[TABLES] = {{0}}, file = {0};
    PUT(&tables[CMAP], 0, 1, 3, 1, 0, 12, 6, 10 + 2 * ('G' - ' '), 0, ' ', 'G' - ' ', GLYPH_BLANK);
    for (int character = ' ' + 1; character < 'G'; character++)
        PUT(&tables[CMAP], character < 'A' ? 0 : GLYPH_SQUARE + character - 'A');
    PUT(&tables[HEAD], 1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 1000, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        30000, 500, 0, 8, 2, 0, 0);
    PUT(&tables[HHEA], 1, 0, 800, -200, 100, 600, 0, 0, 30000, 1, 0, 0, 0, 0, 0, 0, 0,
        BLOCK_GLYPHS);
    PUT(&tables[KERN], 0, 1, 0, 26, 1, 2, 12, 1, 0, GLYPH_SQUARE, GLYPH_TWICE, -100, GLYPH_BLANK,
        GLYPH_JOINING, -200);
    PUT(&tables[MAXP], 1, 0, BLOCK_GLYPHS, 8, 2, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0);
    put_glyphs(&tables[GLYF], &tables[LOCA], &tables[HMTX]);

    PUT(&file, 1, 0, TABLES, 128, 3, 0);
    for (size_t i = 0, offset = 12 + 16 * TABLES; i < TABLES; offset += tables[i++].size) {
        tape_write(&file, tags + 4 * i, 4);
        PUT(&file, 0, 0, 0, (int)offset, 0, (int)tables[i].size);
    }
    for (size_t i = 0; i < TABLES; i++) {
        tape_write(&file, tables[i].bytes, (unsigned)tables[i].size);
        free(tables[i].bytes);
    }
    return file;
}

sp_font_face_t *block_font(void)
{
    const tape_t file = block_font_file();
    sp_font_face_t *const face = sp_font_face_create_from_memory(file.bytes, file.size, 0);
    free(file.bytes);
    return face;
}

const char *real_font_path(void)
{
    const char *const path = SP_HAVE_FREETYPE ? find_dejavu_sans() : NULL;
    if (!path)
        printf("%s: skipped, for it needs FreeType and DejaVu Sans (Debian: fonts-dejavu-core)\n",
               CU_get_current_test()->pName);
    return path;
}

sp_context_t *lettered_canvas(sp_font_face_t *face, double size, int width, int height)
{
    sp_context_t *const ctx = canvas_create(SP_FORMAT_ARGB32, width, height);
    sp_set_font_face(ctx, face);
    sp_set_font_size(ctx, size);
    sp_font_face_destroy(face);
    return ctx;
}
