/* A context's glyph cache and shaping buffers. */
#ifndef SP_CONTEXT_TEXT_H
#define SP_CONTEXT_TEXT_H

typedef struct sp_typesetter sp_typesetter_t;

/* Takes NULL too. */
void sp_typesetter_destroy(sp_typesetter_t *typesetter);

#endif
