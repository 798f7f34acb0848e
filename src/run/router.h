/* Stands between the population and a design, and decides what becomes of each record.
 *
 *     population --> router --eligible--> design --picks--> router --> sink
 *                      |                                      |
 *                      +--> --keep's matches, to the sink     +--> all else, to --rest
 *
 * A design sees only the eligible records, at positions from 0. It says which ones it picks, and
 * never has to mention the others. */
#ifndef DEAL_RUN_ROUTER_H
#define DEAL_RUN_ROUTER_H

#include "run/population.h"
#include "run/sink.h"
#include "sample/picks.h"

/* A router serves one sample: the only one, or a window's. It must not be copied. */
struct router {
    struct population *population;
    struct sink *sink;
    bool streams; /* Matches of --keep are written as they pass, among the picks. */

    struct batch batch; /* The latest eligible records. */
    bool at_end;        /* This pass has no more. */
    uint64_t fetches;   /* How many records the design has taken from the batch. */
    bool dense;         /* The design has been taking so many that it pays to cut whole blocks. */

    /* `size` is the number of eligible records, and is valid only once `is_sized` is true. That is
     * from the start for a range, and otherwise after the first pass. -n sets neither. */
    bool is_sized;
    struct count size;

    bool writes_rest; /* This is the pass that writes --rest. */
    size_t decided;   /* How many of the batch's records have been picked or have gone there. */

    /* A window of a stream cannot be read again, so for --rest its records are saved as
     * they pass. */
    bool saves_window;
    struct record_queue saved;
};

void router_init(struct router *router, struct population *population, struct sink *sink,
                 const struct plan *plan);

/* Reading */

/* Gives the next batch, or returns false at the end. It is for designs that look at
 * every record. */
bool router_next(struct router *router, struct batch *batch);

/* Moves on to the batch that has `position`. Returns false if there is no such record. */
bool router_advance(struct router *router, uint64_t position);

/* Gives the record at a position, or returns false if there is none. Positions may repeat, but must
 * not go back. The record is valid until the next call. */
static inline bool router_fetch(struct router *router, uint64_t position, struct record *record)
{
    const struct batch *const batch = &router->batch;
    if (position - batch->position >= batch->count && !router_advance(router, position))
        return false;
    router->fetches++;
    *record = batch_record(batch, (size_t)(position - batch->position));
    return true;
}

/* Returns the number of eligible records, and reads to the end if that is not yet known. */
struct count router_count(struct router *router);

/* The same, for a design that is yet to read them: it takes the word of -n if it can, and otherwise
 * reads to the end and rewinds. */
struct count router_count_ahead(struct router *router);

/* Starts another pass, after reading to the end of the first. */
void router_rewind(struct router *router);

/* Picking. A design that can have --rest must give its picks in one of these three ways.
 * `stands_for` is how many records of the population a pick represents. */

/* 1. A design that decides on each record as it passes calls this before that pass, and then
 * router_pick() for each pick, in order. `i` is an index into the latest batch. */
void router_begin_picking(struct router *router);

/* A part of router_pick(). It writes to --rest the records before `i` that were not picked. */
void router_pass_over_until(struct router *router, size_t i);

static ALWAYS_INLINE void router_pick(struct router *router, size_t i, double stands_for)
{
    if (router->writes_rest)
        router_pass_over_until(router, i);
    sink_put(router->sink, batch_record(&router->batch, i), stands_for);
}

/* 2. A design that knows its positions gives them all here. After the last pick, this reads on only
 * if the records are yet to be counted or --rest to be written. */
void router_pick_positions(struct router *router, struct picks picks, double stands_for);

/* 3. A design that holds its picks until the end gives a way to visit them. */
struct pick_visitor {
    void (*visit)(void *context, struct record record, double stands_for);
    void *context;
};

enum pick_order {
    IN_INPUT_ORDER, /* By the records' numbers. The sink may yet shuffle them. */
    IN_DRAW_ORDER,  /* By their keys, as -w and pikk write them. */
};

struct held_picks {
    /* Only the keyed designs are ever asked for draw order. After the `last` visit, the picks are
     * not needed again, so a design may free them as it goes. */
    void (*visit)(void *context, enum pick_order order, bool last, struct pick_visitor visitor);
    void *context;
};

/* Puts them in the sink in that order. For --rest, it first makes another pass. */
void router_pick_held(struct router *router, struct held_picks held, enum pick_order order);

#endif
