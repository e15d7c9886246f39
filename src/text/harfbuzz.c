/* Shaping through HarfBuzz, which reads the font's tables itself and needs no lock. */
#include <hb.h>
#include <limits.h>

#include "base/status.h"
#include "text/libraries.h"

static hb_font_t *font_of(sp_harfbuzz_font_t *font)
{
    return (hb_font_t *)font;
}

sp_status_t sp_harfbuzz_open(sp_font_face_t *face, const sp_opentype_t *source)
{
    hb_blob_t *const blob =
        hb_blob_create(source->bytes, (unsigned)source->size, HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *const tables = hb_face_create(blob, source->index);
    const bool readable = hb_face_get_glyph_count(tables) > 0;
    hb_font_t *const font = hb_font_create(tables);
    hb_face_destroy(tables);
    hb_blob_destroy(blob);
    if (font == hb_font_get_empty())
        return SP_STATUS_NO_MEMORY;
    if (!readable) {
        hb_font_destroy(font);
        return SP_STATUS_SUCCESS;
    }
    if (source->axes > 0)
        hb_font_set_var_coords_normalized(font, source->coordinates, source->axes);
    hb_font_make_immutable(font);
    face->harfbuzz = (sp_harfbuzz_font_t *)font;
    return SP_STATUS_SUCCESS;
}

void sp_harfbuzz_close(sp_harfbuzz_font_t *font)
{
    hb_font_destroy(font_of(font));
}

void sp_harfbuzz_release_buffer(sp_text_run_t *run)
{
    hb_buffer_destroy(run->harfbuzz_buffer);
    run->harfbuzz_buffer = NULL;
}

static sp_status_t copy_glyphs(const sp_font_face_t *face, hb_buffer_t *buffer, sp_text_run_t *run)
{
    unsigned count;
    const hb_glyph_info_t *const glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *const steps = hb_buffer_get_glyph_positions(buffer, NULL);
    run->glyphs.count = 0;
    SP_TRY(SP_RESERVE(run->glyphs, count));

    sp_point_t pen = {0, 0};
    for (unsigned i = 0; i < count; i++) {
        if (glyphs[i].codepoint >= face->glyph_count)
            return SP_STATUS_FREETYPE_ERROR;
        const double rise = (pen.y + steps[i].y_offset) * face->unit;
        const double x = (pen.x + steps[i].x_offset) * face->unit + face->lean * rise;
        run->glyphs.at[i] = (sp_glyph_t){glyphs[i].codepoint, x, -rise};
        pen = sp_add(pen, (sp_point_t){steps[i].x_advance, steps[i].y_advance});
    }
    run->glyphs.count = count;
    run->advance = (sp_point_t){pen.x * face->unit, 0 - pen.y * face->unit};
    return SP_STATUS_SUCCESS;
}

sp_status_t sp_harfbuzz_shape(const sp_font_face_t *face, sp_text_run_t *run)
{
    if (run->characters.count > INT_MAX)
        return SP_STATUS_NO_MEMORY;
    if (!run->harfbuzz_buffer)
        run->harfbuzz_buffer = hb_buffer_create();
    hb_buffer_t *const buffer = run->harfbuzz_buffer;
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_codepoints(buffer, run->characters.at, (int)run->characters.count, 0, -1);
    /* "Undetermined": with no language at all, HarfBuzz would take that of the locale. */
    hb_buffer_set_language(buffer, hb_language_from_string("und", -1));
    hb_buffer_guess_segment_properties(buffer);
    if (!hb_buffer_allocation_successful(buffer) ||
        !hb_shape_full(font_of(face->harfbuzz), buffer, NULL, 0, NULL) ||
        !hb_buffer_allocation_successful(buffer)) {
        sp_harfbuzz_release_buffer(run);
        return SP_STATUS_NO_MEMORY;
    }
    return copy_glyphs(face, buffer, run);
}
