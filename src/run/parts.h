/* Writes the records of a split to their parts: at once if they stay in order, or else held until
 * the end, and then one part after another. */
#ifndef DEAL_RUN_PARTS_H
#define DEAL_RUN_PARTS_H

#include "run/sink.h"

struct parts {
    struct sink *sink;
    const struct span *names;
    size_t count;
    bool to_files;
    struct bucket *held; /* NULL if records are written at once */
    struct packing packing;
    double stands_for[PARTS_MAX];
};

/* `sizes` count whatever is dealt, and add up to `total`. */
void parts_open(struct parts *parts, struct sink *sink, const uint64_t *sizes, uint64_t total);

static inline void parts_put(struct parts *parts, size_t part, struct record record)
{
    struct sink *const sink = parts->sink;
    const struct span text =
        columns_add(&sink->columns, parts->names[part], record, parts->stands_for[part]);
    sink_count_written(sink, 1);
    if (parts->held)
        bucket_add(&parts->held[part], &sink->pool, parts->packing, record.number, text);
    else
        layout_write(&sink->columns.layout, &sink->outputs.list[parts->to_files ? part : 0],
                     record.number, text);
}

/* Writes what is held. Each part is shuffled by a key from `key`'s FOR_PARTS streams. */
void parts_close(struct parts *parts, const struct seed *seed);

#endif
