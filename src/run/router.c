#include "run/router.h"

/* Cutting all of a block's lines costs as much as finding one in this many by the tallies. */
enum { DENSE = 24 };

void router_init(struct router *router, struct population *population, struct sink *sink,
                 const struct plan *plan)
{
    const struct job *const job = population->job;
    *router = (struct router){.population = population,
                              .sink = sink,
                              .streams = plan->streams,
                              .saves_window =
                                  job->rest && job_has_windows(job) && job->origin != FROM_RANGE,
                              .saved = {.pool = &sink->pool}};
    router->is_sized = population_knows_size(population, &router->size);
}

/* Reading */

/* Writes some records of a batch to --rest. */
static void pass_over(struct router *router, const struct batch *batch, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++)
        sink_put_rest(router->sink, batch_record(batch, i));
}

/* Sends the records of a new batch wherever they go, apart from to the design. */
static void divert(struct router *router, const struct batch *batch)
{
    if (batch->standing == KEPT) {
        /* A design that does not stream may make several passes. Only the first one collects. */
        for (size_t i = 0; i < batch->count && !router->is_sized; i++) {
            if (router->streams)
                sink_put(router->sink, batch_record(batch, i), 1);
            else
                sink_keep(router->sink, batch_record(batch, i));
        }
    } else if (router->saves_window) {
        for (size_t i = 0; i < batch->count; i++)
            record_queue_add(&router->saved, batch_record(batch, i));
    } else if (batch->standing == BLANK && router->writes_rest) {
        pass_over(router, batch, 0, batch->count);
    }
}

/* Leaves the batch for the next eligible one, which may start up to `unwanted` records later.
 * Returns false at the end of the pass. */
static bool step(struct router *router, uint64_t unwanted)
{
    struct batch *const batch = &router->batch;
    if (router->writes_rest)
        pass_over(router, batch, router->decided, batch->count);
    if (batch->count > 2 * (size_t)DENSE)
        router->dense = router->fetches * DENSE > batch->count;
    const bool needs_all = router->writes_rest || router->saves_window;
    const struct demand demand = {needs_all ? 0 : unwanted, needs_all || router->dense};
    uint64_t position = batch->position + batch->count;
    router->fetches = router->decided = 0;

    while (!router->at_end && population_next(router->population, demand, batch, &position)) {
        batch->position = position;
        if (batch->standing != ELIGIBLE || router->saves_window)
            divert(router, batch);
        if (batch->standing == ELIGIBLE)
            return true;
    }
    *batch = (struct batch){.position = position};
    router->at_end = true;
    router->size = router->is_sized ? router->size : count_of(position);
    router->is_sized = true;
    return false;
}

bool router_next(struct router *router, struct batch *batch)
{
    if (!step(router, 0))
        return false;
    *batch = router->batch;
    router->fetches = batch->count;
    if (batch->block)
        frame_cut(batch->block);
    return true;
}

bool router_advance(struct router *router, uint64_t position)
{
    const struct batch *const batch = &router->batch;
    while (position - batch->position >= batch->count)
        if (!step(router, position - batch->position - batch->count))
            return false;
    return true;
}

/* Reads on as far as anything is still to be learnt or written. */
static void finish_pass(struct router *router)
{
    while ((!router->is_sized || router->writes_rest) && step(router, UINT64_MAX))
        continue;
}

struct count router_count(struct router *router)
{
    finish_pass(router);
    return router->size;
}

struct count router_count_ahead(struct router *router)
{
    /* -n includes blank lines, and where a field is read those are not eligible. */
    const struct job *const job = router->population->job;
    if (!router->is_sized && job->has_total && !field_options_any(&job->fields))
        return count_of(job->total);
    if (!router->is_sized)
        router_rewind(router);
    return router->size;
}

void router_rewind(struct router *router)
{
    finish_pass(router);
    population_rewind(router->population);
    router->batch = (struct batch){0};
    router->at_end = false;
}

/* Picking */

void router_begin_picking(struct router *router)
{
    router->writes_rest = router->population->job->rest != NULL;
}

void router_pass_over_until(struct router *router, size_t i)
{
    pass_over(router, &router->batch, router->decided, i);
    router->decided = i + 1;
}

void router_pick_positions(struct router *router, struct picks picks, double stands_for)
{
    /* A block that another core has read is not in this one's cache. Asking for several picks' text
     * before copying any lets those misses overlap. */
    enum { AT_ONCE = 32 };
    const struct batch *const batch = &router->batch;
    router_begin_picking(router);
    uint64_t position;
    for (bool more = picks.next(picks.state, &position);
         more && router_advance(router, position);) {
        size_t indexes[AT_ONCE];
        size_t count = 0;
        for (; more && count < AT_ONCE && position - batch->position < batch->count;
             more = picks.next(picks.state, &position)) {
            indexes[count] = (size_t)(position - batch->position);
            if (batch->block)
                block_prefetch(batch->block, batch->first + indexes[count]);
            count++;
        }
        for (size_t i = 0; i < count; i++)
            router_pick(router, indexes[i], stands_for);
        router->fetches += count;
    }
    finish_pass(router);
}

/* In a second pass over the input, writes to --rest all that lies before a held pick. */
static void pass_to_pick(void *context, struct record pick, double stands_for)
{
    struct router *const router = context;
    const struct batch *const batch = &router->batch;
    (void)stands_for;
    while (pick.number - batch->number >= batch->count)
        if (!step(router, 0))
            return;
    router_pass_over_until(router, (size_t)(pick.number - batch->number));
}

/* The same for a window, whose records were saved. */
struct replay {
    struct router *router;
    bool more;
    struct record next;
};

static void replay_to_pick(void *context, struct record pick, double stands_for)
{
    struct replay *const replay = context;
    (void)stands_for;
    for (; replay->more && replay->next.number <= pick.number;
         replay->more = record_queue_take(&replay->router->saved, &replay->next))
        if (replay->next.number < pick.number)
            sink_put_rest(replay->router->sink, replay->next);
}

static void write_rest(struct router *router, struct held_picks held)
{
    if (router->saves_window) {
        struct replay replay = {.router = router};
        replay.more = record_queue_take(&router->saved, &replay.next);
        held.visit(held.context, IN_INPUT_ORDER, false,
                   (struct pick_visitor){replay_to_pick, &replay});
        replay_to_pick(&replay, (struct record){.number = UINT64_MAX}, 0);
    } else {
        router_rewind(router);
        router_begin_picking(router);
        held.visit(held.context, IN_INPUT_ORDER, false,
                   (struct pick_visitor){pass_to_pick, router});
        finish_pass(router);
    }
}

static void put_pick(void *sink, struct record record, double stands_for)
{
    sink_put(sink, record, stands_for);
}

void router_pick_held(struct router *router, struct held_picks held, enum pick_order order)
{
    if (router->population->job->rest)
        write_rest(router, held);
    if (order == IN_DRAW_ORDER)
        sink_put_kept_first(router->sink);
    held.visit(held.context, order, true, (struct pick_visitor){put_pick, router->sink});
}
