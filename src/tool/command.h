/* The whole command, apart from the process that it runs in. */
#ifndef TOOL_COMMAND_H
#define TOOL_COMMAND_H

#include <stdio.h>

typedef enum { COMMAND_DONE, COMMAND_FAILED, COMMAND_MISUSED } command_status_t;

/* `arguments` leave out the program's name. The result is its exit status. */
command_status_t command_run(int count, const char *const *arguments, FILE *in, FILE *out,
                             FILE *messages);

#endif
