/* Conditional processing. */
#ifndef TOOL_CONDITION_H
#define TOOL_CONDITION_H

#include "document.h"

/* Whether its conditions hold for a reader of `languages`, which are separated by commas. */
bool conditions_hold(const element_t *element, const char *languages);

#endif
