/* From bytes to a tree of elements. */
#ifndef TOOL_XML_H
#define TOOL_XML_H

#include "document.h"

/* Parses an SVG document in any encoding that it declares or marks. Opens nothing that it names. */
bool xml_parse(const char *bytes, size_t size, document_t *document, arena_t *arena);

#endif
