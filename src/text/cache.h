/*
 * Blocks of bytes by key, within a bound.
 *
 * Entries lie end to end in one array. When that reaches the bound, all are dropped and the array
 * is used again: an entry is cheap to make anew, and a hit then has no bookkeeping to do.
 */
#ifndef SP_TEXT_CACHE_H
#define SP_TEXT_CACHE_H

#include <string.h>

#include "base/memory.h"

enum { SP_CACHE_BUCKET_BITS = 12 };

typedef struct {
    uint32_t face;     /* its id */
    uint32_t item;     /* within the face */
    uint32_t style[6]; /* whatever else the contents depend on */
} sp_cache_key_t;

typedef struct {
    sp_cache_key_t key;
    uint64_t next; /* the bucket's next entry; so wide that the contents are aligned for doubles */
} sp_cache_entry_t;

/* All zeros but for `bound` is an empty cache; sp_free(cache.bytes) ends it. An entry is named by
   the offset of its contents, so zero names none. */
typedef struct {
    size_t bound;
    uint8_t *bytes;
    size_t used, capacity;
    uint32_t buckets[1 << SP_CACHE_BUCKET_BITS];
} sp_cache_t;

/* Multiplicative hashing, by 2^64 over the golden ratio. */
static inline size_t sp_cache_bucket(const sp_cache_key_t *key)
{
    uint64_t words[sizeof *key / sizeof(uint64_t)], hash = 0;
    memcpy(words, key, sizeof words);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        hash = (hash ^ hash >> 32 ^ words[i]) * 0x9E3779B97F4A7C15U;
    return (size_t)(hash >> (64 - SP_CACHE_BUCKET_BITS));
}

/* The newest contents under a key, or NULL. They last until the next sp_cache_prepare(). */
static inline void *sp_cache_find(const sp_cache_t *cache, const sp_cache_key_t *key)
{
    for (size_t offset = cache->buckets[sp_cache_bucket(key)]; offset != 0;) {
        sp_cache_entry_t *const entry = (sp_cache_entry_t *)(cache->bytes + offset) - 1;
        if (memcmp(&entry->key, key, sizeof *key) == 0)
            return entry + 1;
        offset = (size_t)entry->next;
    }
    return NULL;
}

/* Room in which to make an entry's contents, or NULL if out of memory. */
void *sp_cache_prepare(sp_cache_t *cache, size_t size);
/* Files the contents that were just prepared, with the same size. */
void sp_cache_commit(sp_cache_t *cache, const sp_cache_key_t *key, size_t size);

#endif
