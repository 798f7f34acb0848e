/* Where every design sends its picks: out at once or by way of the shuffle, together with the
 * records of --keep, and with the others going to --rest. */
#ifndef DEAL_RUN_SINK_H
#define DEAL_RUN_SINK_H

#include "output/shuffle.h"
#include "run/outputs.h"
#include "run/population.h"
#include "sample/picks.h"
#include "store/sorter.h"

/* Points into itself, so it must not be copied. */
struct sink {
    struct population *population;
    struct outputs outputs;
    struct columns columns;
    struct shuffle_setup setup; /* of the shuffle, whether there is one or not */
    struct page_pool pool;      /* a design may hold records there too */
    bool streams;               /* records come in order, and are written as they come */
    uint64_t written;

    bool shuffled;
    struct shuffle shuffle;

    /* Unless it streams, the records of --keep wait here, and then the picks join them. */
    bool merging;
    struct sorter merged;
    struct row_order order;

    bool resting;         /* this pass writes --rest */
    uint64_t undecided;   /* the first position that has gone to neither output */
    struct bucket window; /* its records, which cannot be read again */
};

/* Opens the outputs. `allowance` is for all that it holds. */
void sink_open(struct sink *sink, struct population *population, bool streams, uint64_t allowance,
               uint32_t workers);

/* What the population is to be opened with. */
struct observer sink_observer(struct sink *sink);
void sink_flush(void *context);

/* Settles the columns and queues the header. `delimiter` is that of CSV, or 0. */
void sink_put_header(struct sink *sink, const struct header *header, uint8_t delimiter,
                     bool stands_for);

/* A sample lies between these two: the only one, or a window's. If it has a `key`, it is shuffled,
 * and nothing is written before its end. */
void sink_begin(struct sink *sink, const struct seed *key);
void sink_end(struct sink *sink);

/* Puts the outputs in place. After an interrupt, the population must still be open. */
void sink_close(struct sink *sink, bool interrupted);

/* Ends the run at once if that many picks could never be held here. */
void sink_expect(const struct sink *sink, uint64_t picks, bool held);

void sink_merge(struct sink *sink, uint64_t key, uint64_t number, struct span text);

/* Picks come in the order of their numbers, unless they are neither shuffled nor in input order. */
static ALWAYS_INLINE void sink_put(struct sink *sink, struct record record, double stands_for)
{
    const struct span text = columns_add(&sink->columns, SPAN_NONE, record, stands_for);
    sink->written++;
    if (sink->merging)
        sink_merge(sink, sink->written, record.number, text);
    else if (sink->shuffled)
        shuffle_add(&sink->shuffle, record.number, &text, 1);
    else
        layout_write(&sink->columns.layout, sink->outputs.list, record.number, text);
}

/* Holds a record of --keep, with no columns yet. */
void sink_keep(struct sink *sink, struct record record);

/* Drops those, once they have gone to a shard. */
void sink_discard_kept(struct sink *sink);

/* For a design that decides on each record in turn: it calls the first before its last pass, and
 * the second for each record that it does not put. */
void sink_begin_rest(struct sink *sink);

static inline void sink_leave(struct sink *sink, struct record record)
{
    if (sink->outputs.rest)
        layout_write(&sink->columns.given, sink->outputs.rest, record.number, record.text);
}

/* Fetches and puts each pick, and then reads to the end. */
void sink_put_picks(struct sink *sink, struct picks picks, double stands_for);

/* Puts the whole population. */
void sink_put_all(struct sink *sink);

/* Picks that are held. An item's position is its record's number. */
struct held {
    void (*visit)(void *context, struct row_order order, bool last, struct visitor visitor);
    void *context;
};

/* Puts them in that order. For --rest, it reads the population a second time. */
void sink_put_held(struct sink *sink, struct held held, struct row_order order);

#endif
