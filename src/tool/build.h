/* From a document to a scene. */
#ifndef TOOL_BUILD_H
#define TOOL_BUILD_H

#include "document.h"
#include "scene.h"

/* `languages` is as for conditions_hold(). The caller releases the scene either way. */
bool scene_build(scene_t *scene, const document_t *document, const char *languages, arena_t *arena);

#endif
