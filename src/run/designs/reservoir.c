/* Two ways to run a reservoir, with the same picks: hold records as they come or, for a large
 * sample of plain files, run it on their count alone and fetch only the winners. */
#include "run/designs/designs.h"

#include "input/atlas.h"
#include "sample/repeats.h"
#include "sample/reservoir.h"

#include <stdlib.h>

/* From this size, copying the records that are later replaced costs more than reading twice. */
#define COUNT_FIRST_MIN 32768

static bool is_newest(void *context, const struct ranking *ranking)
{
    (void)context;
    return ranking->rank == 0;
}

/* The reservoir's records, seen as draws with replacement. */
struct redraw {
    struct sorter *slots;
    const struct key *key;
    uint64_t size;
    struct count count;
};

struct repetition {
    struct picks draws;
    struct visitor visitor;
    bool more;
    uint64_t drawn, visited; /* indexes among the slots' records */
};

static void repeat_item(void *context, const struct item *item)
{
    struct repetition *const repetition = context;
    while (repetition->more && repetition->drawn == repetition->visited) {
        repetition->visitor.visit(repetition->visitor.context, item);
        repetition->more = repetition->draws.next(repetition->draws.state, &repetition->drawn);
    }
    repetition->visited++;
}

static void visit_redrawn(void *context, struct row_order order, struct visitor visitor)
{
    const struct redraw *const redraw = context;
    struct repeats repeats;
    struct repetition repetition = {
        .draws = repeats_start(&repeats, redraw->key, redraw->size, redraw->count),
        .visitor = visitor};
    repetition.more = repetition.draws.next(repetition.draws.state, &repetition.drawn);
    sorter_visit(redraw->slots, order, (struct visitor){repeat_item, &repetition});
}

/* Checks the size against the count, which has now been read. */
static struct count check_count(struct run *run, uint64_t size)
{
    const struct count count = population_count(&run->population);
    run_check_enough(run, size, count, "records");
    if (run->job->replace)
        hand_expect(&run->hand, size);
    return count;
}

static void hold_records(struct run *run, struct reservoir *reservoir)
{
    /* Each slot is a group, in which the latest position has the smallest key. */
    struct sorter slots;
    sorter_init(&slots, run->budget, BY_GROUP, (struct filter){is_newest, NULL});
    struct reservoir_step step;
    struct span record;
    while (reservoir_next(reservoir, &step) &&
           population_fetch(&run->population, step.position, &record))
        if (step.slot < reservoir->size)
            sorter_add(&slots, &(struct item){step.slot, ~step.position, step.position, record});

    struct redraw redraw = {&slots, &run->key, reservoir->size, check_count(run, reservoir->size)};
    hand_deal_held(&run->hand,
                   run->job->replace ? (struct held){visit_redrawn, &redraw}
                                     : (struct held){sorter_visit, &slots},
                   BY_POSITION);
    sorter_free(&slots);
}

/* The winners' positions, each as often as `indexes` yields its index. */
struct winners {
    const uint64_t *positions;
    struct picks indexes;
};

static bool next_winner(void *state, uint64_t *position)
{
    const struct winners *const winners = state;
    uint64_t index;
    if (!winners->indexes.next(winners->indexes.state, &index))
        return false;
    *position = winners->positions[index];
    return true;
}

/* Returns false, with nothing drawn, if the positions would not fit in the budget. */
static bool fetch_winners(struct run *run, struct reservoir *reservoir)
{
    const struct count count = check_count(run, reservoir->size);
    population_rewind(&run->population);
    const uint64_t held = count_at_most(count, reservoir->size);
    if (held > run->budget / (2 * sizeof(uint64_t)))
        return false;

    uint64_t *const positions = reservoir_run(reservoir, count);
    if (run->job->replace) {
        struct repeats repeats;
        struct winners winners = {positions,
                                  repeats_start(&repeats, &run->key, reservoir->size, count)};
        hand_deal_picks(&run->hand, (struct picks){next_winner, &winners});
    } else {
        struct pick_list list;
        hand_deal_picks(&run->hand, picks_from_list(&list, positions, (size_t)held));
    }
    free(positions);
    return true;
}

static bool is_cheap_to_reread(struct run *run)
{
    if (run->job->origin != FROM_FILES || run->job->format.start)
        return false;
    struct atlas atlas;
    const bool plain = atlas_open(&atlas, &run->population.reader) == NULL;
    atlas_close(&atlas);
    return plain;
}

void drive_reservoir(struct run *run)
{
    struct reservoir reservoir =
        reservoir_start(&run->picks, run_size(run), run->method == METHOD_Z);
    if (reservoir.size < COUNT_FIRST_MIN || !is_cheap_to_reread(run) ||
        !fetch_winners(run, &reservoir))
        hold_records(run, &reservoir);
}
