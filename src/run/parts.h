/* Writes the records of a split to their parts. Records are written at once if they stay in input
 * order and all the parts can be written side by side. Otherwise they are held until the end, and
 * the parts are written one after another. */
#ifndef DEAL_RUN_PARTS_H
#define DEAL_RUN_PARTS_H

#include "run/sink.h"

struct parts {
    struct sink *sink;
    const struct span *names;
    size_t count;
    bool to_files;       /* True if each part has a file of its own. */
    struct bucket *held; /* A bucket for each part, or NULL if records are written at once. */
    struct packing packing;
    double stands_for[PARTS_MAX]; /* For each part, one over its share. */
};

void parts_open(struct parts *parts, struct sink *sink);

/* Sets what each part's records stand for. `sizes` gives the number of records, or of clusters, in
 * each part. They add up to `total`. */
void parts_set_sizes(struct parts *parts, const uint64_t *sizes, uint64_t total);

static inline void parts_put(struct parts *parts, size_t part, struct record record)
{
    struct sink *const sink = parts->sink;
    const struct span text =
        columns_add(&sink->columns, parts->names[part], record, parts->stands_for[part]);
    sink_count_written(sink, 1);
    watch_pick(sink->watch, record.text);
    if (parts->held)
        bucket_add(&parts->held[part], &sink->pool, parts->packing, record.number, text);
    else
        layout_write(&sink->columns.layout, &sink->outputs.list[parts->to_files ? part : 0],
                     record.number, text);
}

/* Writes the held records. Unless -I was given, each part is shuffled with a seed of its own, taken
 * from the FOR_PARTS streams of `seed`. */
void parts_close(struct parts *parts, const struct seed *seed);

#endif
