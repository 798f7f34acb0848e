/* A bucket is a list of picks that is held in a spill. This file also has the last step of a
 * shuffle, which is Fisher-Yates over one bucket. */
#ifndef DEAL_OUTPUT_BUCKET_H
#define DEAL_OUTPUT_BUCKET_H

#include "base/bits.h"
#include "data/buffer.h"
#include "output/layout.h"
#include "random/rng.h"
#include "store/spill.h"

/* A zeroed struct is an empty bucket. In the spill, each pick is stored as its number, the size
 * of its record as a varint, and the record. The number is for layout_prefix(). */
struct bucket {
    struct spill spill;
    uint64_t count;
};

/* Which of those items are stored. A packing leaves out the ones that the layout does not use. */
struct packing {
    size_t number_size; /* The bytes stored for a number: 0 to 8, little-endian. */
    bool has_record;    /* False for --range, whose picks have no bytes. */
};

struct packing packing_for(const struct layout *layout);

/* Writes the number and the size that go before a record's bytes, and returns how many bytes they
 * take. `into` needs PACKING_MAX bytes of room. */
static inline size_t packing_put(struct packing packing, uint8_t *into, uint64_t number,
                                 size_t size)
{
    bits_store64(into, number);
    return packing.number_size +
           (packing.has_record ? varint_put(into + packing.number_size, size) : 0);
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

/* The slow path of bucket_add(), for a pick that may not fit in the current page. */
void bucket_add_across_pages(struct bucket *bucket, struct page_pool *pool, struct packing packing,
                             uint64_t number, struct span record);

/* Appends a copy of a pick to the bucket. The record must be followed by BUFFER_SLACK readable
 * bytes. */
static ALWAYS_INLINE void bucket_add(struct bucket *bucket, struct page_pool *pool,
                                     struct packing packing, uint64_t number, struct span record)
{
    uint8_t *const at = bucket->spill.at;
    const size_t room = bucket->spill.room;
    bucket->count++;
    if (room < record.size + BUFFER_SLACK) {
        bucket_add_across_pages(bucket, pool, packing, number, record);
        return;
    }
    const size_t size = packing_put(packing, at, number, record.size) + record.size;
    if (packing.has_record)
        span_copy_with_slack(at + size - record.size, record);
    bucket->spill.at = at + size;
    bucket->spill.room = room - size;
    /* The processor's own prefetcher cannot follow as many streams as there are buckets. */
    PREFETCH(at + MIN(room, size + 128));
}

/* Reads the next pick from a reader of a bucket's spill. Sets `*number` and returns the record,
 * which stays valid as long as a result of spill_reader_take() does. */
struct span bucket_next(struct spill_reader *reader, struct packing packing, uint64_t *number);

/* Memory in which one thread shuffles buckets, one after another. */
struct shuffler {
    uint8_t *picks;       /* A contiguous copy of the bucket's spill. */
    uint32_t *offsets;    /* The offset of each pick in `picks`, in shuffled order. */
    uint32_t count, done; /* The number of picks, and how many have been laid out. */
    uint8_t *text;        /* Picks that are laid out and ready to write. */
    size_t text_size, text_room;
};

/* Allocates a shuffler for buckets of up to `size` bytes, which must be less than 4 GiB, and up to
 * `count` picks. It lays out about `text_room` bytes of output at a time. */
void shuffler_init(struct shuffler *shuffler, size_t size, size_t count, size_t text_room);
void shuffler_free(struct shuffler *shuffler);

/* Shuffles a bucket with the random stream of `path`, and lays out as many picks as fit in `text`.
 * Any thread may call this. */
void shuffler_shuffle(struct shuffler *shuffler, const struct shuffle_shared *shared,
                      const struct bucket *bucket, uint64_t path);

/* Writes all of the bucket that shuffler_shuffle() has just shuffled. */
void shuffler_write(struct shuffler *shuffler, const struct shuffle_shared *shared);

/* Writes and empties a bucket that is too large to shuffle within `allowance`, by sorting it on
 * disk. The order is the same as a shuffler would give. */
void bucket_write_through_disk(struct bucket *bucket, struct shuffle_shared *shared, uint64_t path,
                               uint64_t allowance);

#endif
