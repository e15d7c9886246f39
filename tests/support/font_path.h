/* Where systems keep DejaVu Sans. */
#ifndef TESTS_SUPPORT_FONT_PATH_H
#define TESTS_SUPPORT_FONT_PATH_H

#include <stddef.h>
#include <unistd.h>

/* NULL if it is not installed. */
static inline const char *find_dejavu_sans(void)
{
    static const char *const paths[] = {
        "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
        "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
        "/usr/share/fonts/dejavu/DejaVuSans.ttf",
        "/usr/share/fonts/TTF/DejaVuSans.ttf",
        "/usr/local/share/fonts/dejavu/DejaVuSans.ttf",
    };
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++)
        if (access(paths[i], R_OK) == 0)
            return paths[i];
    return NULL;
}

#endif
