/* A typeface. It never changes once made, so threads share it. */
#ifndef SP_TEXT_FACE_H
#define SP_TEXT_FACE_H

#include <shapepath.h>

#include "base/refcount.h"

struct sp_font_face {
    sp_refcount_t references;
    sp_status_t status;
};

#endif
