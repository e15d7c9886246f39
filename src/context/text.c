#include "context/text.h"

#include "base/memory.h"

void sp_typesetter_destroy(sp_typesetter_t *typesetter)
{
    sp_free(typesetter);
}
