/* Bytes in memory, as a stream and as a file. */
#ifndef TESTS_SUPPORT_TAPE_H
#define TESTS_SUPPORT_TAPE_H

#include "support/test.h"

/* All zeros is an empty one; free(tape.bytes) ends it. */
typedef struct {
    unsigned char *bytes;
    size_t size, position;
} tape_t;

/* An sp_write_func_t that adds to the end. */
sp_status_t tape_write(void *tape, const unsigned char *data, unsigned int length);
/* An sp_read_func_t, which gives SP_STATUS_READ_ERROR at the end. */
sp_status_t tape_read(void *tape, unsigned char *data, unsigned int length);

tape_t tape_of(const void *data, size_t size);
/* Empty if the file cannot be read. */
tape_t tape_load(const char *filename);
void save_bytes(const char *filename, const void *data, size_t size);

/* A pixel of a surface, as premultiplied ARGB32. */
uint32_t surface_pixel(sp_surface_t *surface, int x, int y);
/* Checks a surface's status, and destroys it. */
#define CHECK_SURFACE(surface, wanted) test_surface(surface, wanted, __FILE__, __LINE__)
void test_surface(sp_surface_t *surface, sp_status_t wanted, const char *file, unsigned line);

#endif
