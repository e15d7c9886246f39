/*
 * Shaping takes longer than painting, and prose repeats its words. So a Latin run is cut wherever
 * a space meets a letter, and each word is shaped once. That is done only for a face in which no
 * rule reaches across such a place, so the result is that of shaping the run whole.
 */
#include "text/shaper.h"

#include "base/status.h"
#include "text/utf8.h"

/* A cached piece. */
typedef struct {
    double advance;
    size_t count;
    sp_shaped_glyph_t glyphs[];
} word_t;

void sp_shaper_release(sp_shaper_t *shaper)
{
    sp_harfbuzz_release_buffer(&shaper->piece);
    sp_free(shaper->piece.glyphs.at);
    sp_free(shaper->glyphs.at);
    sp_free(shaper->characters.at);
    sp_free(shaper->words.bytes);
}

static sp_status_t append(sp_shaper_t *shaper, const sp_font_face_t *face,
                          const sp_shaped_glyph_t *glyphs, size_t count, double advance)
{
    SP_TRY(SP_RESERVE(shaper->glyphs, count));
    const double pen = shaper->advance, unit = face->unit, lean = face->lean;
    for (size_t i = 0; i < count; i++) {
        const double rise = glyphs[i].y * unit;
        shaper->glyphs.at[shaper->glyphs.count + i] =
            (sp_glyph_t){glyphs[i].index, (pen + glyphs[i].x) * unit + lean * rise, -rise};
    }
    shaper->glyphs.count += count;
    shaper->advance = pen + advance;
    return SP_STATUS_SUCCESS;
}

static sp_status_t add_piece(sp_shaper_t *shaper, const sp_font_face_t *face, sp_characters_t text)
{
    sp_piece_t *const piece = &shaper->piece;
    SP_TRY(face->harfbuzz ? sp_harfbuzz_shape(face, text, piece)
                          : sp_freetype_shape(face, text, piece));
    return append(shaper, face, piece->glyphs.at, piece->glyphs.count, piece->advance);
}

/* The key is the word itself, a byte to a character. Returns false if it does not fit. */
static bool make_key(const sp_font_face_t *face, sp_characters_t text, sp_cache_key_t *key)
{
    if (text.count > sizeof key->style)
        return false;
    uint64_t a = 0, b = 0, c = 0, bits = 0;
    for (size_t i = 0; i < text.count; i++) { /* the three words are one shift register */
        c = c << 8 | b >> 56;
        b = b << 8 | a >> 56;
        a = a << 8 | text.at[i];
        bits |= text.at[i];
    }
    *key = (sp_cache_key_t){sp_cache_key(face->id, 0).name, {a, b, c}};
    return bits <= UINT8_MAX;
}

static sp_status_t remember_piece(sp_shaper_t *shaper, const sp_cache_key_t *key)
{
    const sp_piece_t *const piece = &shaper->piece;
    const size_t size = sizeof(word_t) + piece->glyphs.count * sizeof *piece->glyphs.at;
    word_t *const word = sp_cache_prepare(&shaper->words, size);
    if (!word)
        return SP_STATUS_NO_MEMORY;
    word->advance = piece->advance;
    word->count = piece->glyphs.count;
    for (size_t i = 0; i < word->count; i++)
        word->glyphs[i] = piece->glyphs.at[i];
    sp_cache_commit(&shaper->words, key, size);
    return SP_STATUS_SUCCESS;
}

static sp_status_t add_word(sp_shaper_t *shaper, const sp_font_face_t *face, sp_characters_t text)
{
    sp_cache_key_t key;
    if (!make_key(face, text, &key))
        return add_piece(shaper, face, text);
    const word_t *const word = sp_cache_find(&shaper->words, &key);
    if (word)
        return append(shaper, face, word->glyphs, word->count, word->advance);
    SP_TRY(add_piece(shaper, face, text));
    return remember_piece(shaper, &key);
}

static bool is_letter(uint32_t character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

/* The place of the first ASCII letter, or the count if another script may come before it. A run's
   first letter decides its script, so such a run and each word cut from it are all Latin. */
static size_t first_latin_letter(sp_characters_t text)
{
    for (size_t i = 0; i < text.count && text.at[i] < 0x80; i++)
        if (is_letter(text.at[i]))
            return i;
    return text.count;
}

static sp_status_t add_run(sp_shaper_t *shaper, const sp_font_face_t *face, sp_characters_t text)
{
    const size_t letter = face->words_stand_alone ? first_latin_letter(text) : text.count;
    if (letter == text.count)
        return add_piece(shaper, face, text);

    /* The cache is taken whole, so that a new word never makes a warm context allocate. */
    shaper->words.bound = SP_WORD_CACHE_BYTES;
    SP_TRY(sp_cache_reserve(&shaper->words, SP_WORD_CACHE_BYTES));
    for (size_t start = 0, end = letter + 1; end <= text.count; end++)
        if (end == text.count || (text.at[end - 1] == ' ' && is_letter(text.at[end]))) {
            SP_TRY(add_word(shaper, face, (sp_characters_t){text.at + start, end - start}));
            start = end;
        }
    return SP_STATUS_SUCCESS;
}

sp_status_t sp_shape(sp_shaper_t *shaper, const sp_font_face_t *face, const char *utf8)
{
    shaper->glyphs.count = 0;
    shaper->advance = 0; /* in font units, until the end */
    SP_TRY(SP_RESERVE(shaper->characters, strlen(utf8)));
    uint32_t *const characters = shaper->characters.at;
    size_t count = 0;
    while (*utf8)
        SP_TRY(sp_utf8_next(&utf8, &characters[count++]));
    if (count > 0)
        SP_TRY(add_run(shaper, face, (sp_characters_t){characters, count}));
    shaper->advance *= face->unit;
    return SP_STATUS_SUCCESS;
}
