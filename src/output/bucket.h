/* A list of picks in a spill buffer, and the last step of a shuffle: Fisher-Yates over one such
 * list. */
#ifndef DEAL_OUTPUT_BUCKET_H
#define DEAL_OUTPUT_BUCKET_H

#include "base/bits.h"
#include "data/buffer.h"
#include "output/layout.h"
#include "random/rng.h"
#include "store/spill.h"

/* A zeroed one is empty. In the spill, each pick is its position, its record's size as a varint,
 * and the record. A packing leaves out what the layout has no use for. */
struct bucket {
    struct spill spill;
    uint64_t count;
};

struct packing {
    size_t position_size; /* 0 to 8 bytes, the lowest first */
    bool has_record;
};

struct packing packing_for(const struct layout *layout);

/* Writes what goes before a record's bytes, and returns its size. Needs PACKING_MAX of room. */
static inline size_t packing_put(struct packing packing, uint8_t *into, uint64_t position,
                                 size_t size)
{
    bits_store64(into, position);
    return packing.position_size +
           (packing.has_record ? varint_put(into + packing.position_size, size) : 0);
}

#define PACKING_MAX (8 + VARINT_MAX)

/* What the buckets of one shuffle have in common. */
struct shuffle_shared {
    const struct seed *seed;
    const struct layout *layout;
    struct packing packing;
    struct writer *writer;
    struct page_pool *pool;
};

void bucket_add_across_pages(struct bucket *bucket, struct page_pool *pool, struct packing packing,
                             uint64_t position, struct span record);

/* The record needs a buffer's slack.  */
static ALWAYS_INLINE void bucket_add(struct bucket *bucket, struct page_pool *pool,
                                     struct packing packing, uint64_t position, struct span record)
{
    uint8_t *const at = bucket->spill.at;
    const size_t room = bucket->spill.room;
    bucket->count++;
    if (room < record.size + BUFFER_SLACK) {
        bucket_add_across_pages(bucket, pool, packing, position, record);
        return;
    }
    const size_t size = packing_put(packing, at, position, record.size) + record.size;
    if (packing.has_record)
        span_copy_with_slack(at + size - record.size, record);
    bucket->spill.at = at + size;
    bucket->spill.room = room - size;
    PREFETCH(at + MIN(room, size + 128)); /* no processor follows this many streams by itself */
}

/* Reads the next pick from the reader of a bucket. The record is as from spill_reader_take(). */
struct span bucket_next(struct spill_reader *reader, struct packing packing, uint64_t *position);

/* Memory in which one thread shuffles buckets, one after another. */
struct shuffler {
    uint8_t *picks;    /* the bucket's spill, in one piece */
    uint32_t *offsets; /* of the picks there, in their new order */
    uint32_t count, done;
    uint8_t *text; /* laid out and ready to write */
    size_t text_size, text_room;
};

/* For buckets of up to `size` bytes, less than 4 GiB, and `count` picks. */
void shuffler_init(struct shuffler *shuffler, size_t size, size_t count, size_t text_room);
void shuffler_free(struct shuffler *shuffler);

/* On any thread, shuffles a bucket by the stream of `path`, and lays out as much as fits. */
void shuffler_shuffle(struct shuffler *shuffler, const struct shuffle_shared *shared,
                      const struct bucket *bucket, uint64_t path);

/* Writes the shuffled bucket. */
void shuffler_write(struct shuffler *shuffler, const struct shuffle_shared *shared);

/* Empties a bucket that is too large for `allowance`, in the order that a shuffler would give. */
void bucket_write_through_disk(struct bucket *bucket, struct shuffle_shared *shared, uint64_t path,
                               uint64_t allowance);

#endif
