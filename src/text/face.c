#include "text/face.h"

#include "base/memory.h"

sp_font_face_t *sp_font_face_reference(sp_font_face_t *face)
{
    if (face)
        sp_refcount_add(&face->references);
    return face;
}

void sp_font_face_destroy(sp_font_face_t *face)
{
    if (face && sp_refcount_drop(&face->references))
        sp_free(face);
}
