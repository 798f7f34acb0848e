/* The end of a record's path. The sink puts the added columns before each pick, sets the matches of
 * --keep among the picks, shuffles them if the plan says so, and writes them. It also writes what
 * the router sends to --rest. It never asks for a record. */
#ifndef DEAL_RUN_SINK_H
#define DEAL_RUN_SINK_H

#include "hint/watch.h"
#include "output/shuffle.h"
#include "run/outputs.h"
#include "store/record_queue.h"

/* It points into itself, so it must not be copied. */
struct sink {
    const struct job *job;
    const struct resources *resources;
    struct watch *watch; /* It is shown each pick. */
    struct outputs outputs;
    struct columns columns;
    struct page_pool pool; /* For the shuffle, the kept records and the parts of a split. */
    uint64_t written;      /* How many records have been put in the sample, for --verbose. */

    bool shuffled; /* The open sample goes by way of `shuffle`. */
    struct shuffle shuffle;

    /* Matches of --keep that wait for the picks, in the order of their numbers. While `has_kept` is
     * set, there are some; once the picks have begun, the first of them is `next_kept`. */
    struct record_queue kept;
    bool has_kept;
    struct record next_kept;
};

/* Opens the outputs, so that a bad name fails before anything is read. */
void sink_open(struct sink *sink, const struct job *job, const struct resources *resources,
               const struct inputs *inputs, struct watch *watch);

/* Settles the added columns, and writes the header. `separator` is that of a table, or 0. */
void sink_put_header(struct sink *sink, const struct header *header, uint8_t separator,
                     bool stands_for);

/* Each sample, be it the only one or a window's, lies between these two calls. If it has a `seed`,
 * it is shuffled by that, and nothing of it is written before its end. */
void sink_begin(struct sink *sink, const struct seed *seed);
void sink_end(struct sink *sink);

/* Writes out whatever is buffered. It takes the sink untyped, to serve as a `struct flusher`. */
void sink_flush(void *sink);

/* Puts the output files in place. `interrupted` is as for outputs_commit(). */
void sink_close(struct sink *sink, const struct inputs *interrupted);

/* Starts a shuffle that writes to `writer` with the sink's layout and memory. */
void sink_start_shuffle(struct sink *sink, struct shuffle *shuffle, const struct seed *seed,
                        struct writer *writer);

/* Returns the pool, for a design to hold its picks in. The pool gains the design's allowance, and
 * pages pass from the design to the shuffle as the picks do, so that none is held twice. */
struct page_pool *sink_share_pool(struct sink *sink);

/* Ends the run at once if there could never be room for that many picks: in a design's sorter if
 * they are `held`, and otherwise in the shuffle. */
void sink_expect(const struct sink *sink, uint64_t picks, bool held);

/* Holds a match of --keep. All of a sample's must come before its first pick. */
void sink_keep(struct sink *sink, struct record record);

/* Writes the kept records whose numbers are no greater than `number`. */
void sink_put_kept_until(struct sink *sink, uint64_t number);

/* Writes all the kept records, ahead of picks that will not come in the order of their numbers. */
static inline void sink_put_kept_first(struct sink *sink)
{
    sink_put_kept_until(sink, UINT64_MAX);
}

/* Hands the kept records to a caller who will take them all, as the writer of a shard does. */
struct record_queue *sink_surrender_kept(struct sink *sink);

static ALWAYS_INLINE void sink_write(struct sink *sink, struct record record, double stands_for)
{
    const struct span text = columns_add(&sink->columns, SPAN_NONE, record, stands_for);
    if (sink->shuffled)
        shuffle_add(&sink->shuffle, record.number, &text, 1);
    else
        layout_write(&sink->columns.layout, sink->outputs.list, record.number, text);
}

/* Adds a pick to the sample. `stands_for` matters only if there is such a column. */
static ALWAYS_INLINE void sink_put(struct sink *sink, struct record record, double stands_for)
{
    if (UNLIKELY(sink->has_kept))
        sink_put_kept_until(sink, record.number);
    sink->written++;
    watch_pick(sink->watch, record.text);
    sink_write(sink, record, stands_for);
}

/* Adds every record of a batch, as the shuffle of a whole input does. */
void sink_put_batch(struct sink *sink, const struct batch *batch);

/* Counts records that went to the outputs by another way: in a shard, or to the parts of
 * a split. */
static inline void sink_count_written(struct sink *sink, uint64_t count)
{
    sink->written += count;
}

static inline void sink_put_rest(struct sink *sink, struct record record)
{
    layout_write(&sink->columns.given, sink->outputs.rest, record.number, record.text);
}

#endif
