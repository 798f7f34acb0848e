/* Reservoir sampling serves -k when the number of records is unknown, or when --method asks for it.
 * With -r, the draws are then made among the reservoir's records.
 *
 * There are two ways to run it, and they pick the same records. Ordinarily the reservoir holds
 * records as they come. But where reading the input again is cheap, a first pass only counts, the
 * reservoir is run on the bare positions, and a second pass fetches just the winners. If the
 * positions turn out not to fit in the allowance, the second pass holds records after all. */
#include "run/common/quotas.h"
#include "run/designs/designs.h"

#include "sample/repeats.h"
#include "sample/reservoir.h"
#include "store/slot_log.h"

#include <stdlib.h>

/* If K is this large, copying the records that are later replaced costs more than reading twice. */
#define COUNT_FIRST_MIN 32768

/* Making the draws this many times over costs about as much as holding the records. */
#define REPLAYS_MAX 8

/* The reservoir once the input has ended. */
struct sample {
    struct run *run;
    struct slot_log slots;
    uint64_t size;
    struct count count;
};

/* The state of one visit to the sample. With -r, `draws` gives indexes among the reservoir's
 * records, in ascending order and with repeats, and each record is visited once for each. */
struct draw_visit {
    struct pick_visitor visitor;
    double stands_for;
    struct picks draws;
    bool has_draw;
    uint64_t draw;  /* The next index that `draws` gave, if it has one. */
    uint64_t index; /* Of the record that is being visited. */
};

static void visit_once(void *context, uint64_t slot, const struct record *record)
{
    const struct draw_visit *const visit = context;
    (void)slot;
    visit->visitor.visit(visit->visitor.context, *record, visit->stands_for);
}

static void visit_as_drawn(void *context, uint64_t slot, const struct record *record)
{
    struct draw_visit *const visit = context;
    while (visit->has_draw && visit->draw == visit->index) {
        visit_once(visit, slot, record);
        visit->has_draw = visit->draws.next(visit->draws.state, &visit->draw);
    }
    visit->index++;
}

static void visit_sample(void *context, enum pick_order order, bool last,
                         struct pick_visitor visitor)
{
    struct sample *const sample = context;
    const bool replace = sample->run->job->replace;
    struct draw_visit visit = {
        .visitor = visitor,
        .stands_for = quota_stands_for(replace, count_real(sample->count), sample->size)};
    struct repeats repeats;
    (void)order;
    if (replace && sample->count.any) {
        visit.draws = repeats_start(&repeats, &sample->run->seed, sample->size, sample->count);
        visit.has_draw = visit.draws.next(visit.draws.state, &visit.draw);
    }
    slot_log_visit(&sample->slots, last,
                   (struct slot_visitor){replace ? visit_as_drawn : visit_once, &visit});
}

/* Reads to the end, and checks that there are enough records for -x or -r. */
static struct count check_count(struct run *run, uint64_t size)
{
    const struct count count = router_count(&run->router);
    quota_check(run, job_key_rule(run->job), size, count, SPAN_NONE);
    return count;
}

static void hold_records(struct run *run, struct reservoir *reservoir)
{
    struct sample sample = {
        .run = run, .slots = {.pool = sink_share_pool(&run->sink)}, .size = reservoir->size};
    struct reservoir_step step;
    struct record record;
    while (reservoir_next(reservoir, &step) && router_fetch(&run->router, step.position, &record))
        if (step.slot < reservoir->size)
            slot_log_put(&sample.slots, step.slot, &record);
    sample.count = check_count(run, reservoir->size);
    router_pick_held(&run->router, (struct held_picks){visit_sample, &sample}, IN_INPUT_ORDER);
}

/* For -r: yields each winner's position as often as `indexes` yields that winner's index. */
struct repeated {
    struct picks positions, indexes;
    uint64_t taken, position;
};

static bool next_repeated(void *state, uint64_t *position)
{
    struct repeated *const repeated = state;
    uint64_t index;
    if (!repeated->indexes.next(repeated->indexes.state, &index))
        return false;
    for (; repeated->taken <= index; repeated->taken++)
        repeated->positions.next(repeated->positions.state, &repeated->position);
    *position = repeated->position;
    return true;
}

/* Returns false, with nothing drawn, if the positions would not fit in the allowance. */
static bool fetch_winners(struct run *run, struct reservoir *reservoir)
{
    const struct count count = check_count(run, reservoir->size);
    router_rewind(&run->router);
    const uint64_t size = count_at_most(count, reservoir->size);
    /* The winners are either a list of positions, which needs as much again to be sorted, or a bit
     * for each record. The bits are found a range of slots at a time, in the words that
     * are left. */
    const uint64_t room = run->resources.pick_bytes / sizeof(uint64_t);
    const uint64_t bit_words = count.last / 64 + 1;
    const bool as_bitmap = bit_words < MIN(size, room) && size / (room - bit_words) < REPLAYS_MAX;
    if (!as_bitmap && size > room / 2)
        return false;

    uint64_t *const words = as_bitmap ? reservoir_bitmap(reservoir, count, room - bit_words)
                                      : reservoir_run(reservoir, count);
    struct pick_bits bits;
    struct pick_list list;
    struct repeated repeated = {.positions = as_bitmap
                                                 ? picks_from_bits(&bits, words, (size_t)bit_words)
                                                 : picks_from_list(&list, words, (size_t)size)};
    struct repeats repeats;
    if (run->job->replace)
        repeated.indexes = repeats_start(&repeats, &run->seed, reservoir->size, count);
    router_pick_positions(&run->router,
                          run->job->replace ? (struct picks){next_repeated, &repeated}
                                            : repeated.positions,
                          quota_stands_for(run->job->replace, count_real(count), reservoir->size));
    free(words);
    return true;
}

/* Whether counting first would be quicker. If it is a line index that would make it so, this
 * builds the index. */
static bool is_cheap_to_reread(struct run *run, uint64_t size)
{
    const struct job *const job = run->job;
    struct population *const population = &run->population;
    const struct inputs *const inputs = &population->inputs;
    if (job->origin != FROM_FILES || !inputs->rereadable || job->fields.keep_pattern ||
        job_has_windows(job))
        return false;
    if (population_index(population, size, run->resources.pick_bytes))
        return true;
    bool plain = size >= COUNT_FIRST_MIN && !job->format.type->ends_before_next;
    for (size_t i = 0; i < inputs->count && plain; i++)
        plain = !input_needs_decoding(&inputs->list[i]);
    return plain;
}

void design_reservoir(struct run *run)
{
    struct reservoir reservoir =
        reservoir_start(&run->pick_rng, quota_of_population(run), run->plan.method == METHOD_Z);
    if (run->job->replace)
        sink_expect(&run->sink, reservoir.size, false);
    if (!is_cheap_to_reread(run, reservoir.size) || !fetch_winners(run, &reservoir))
        hold_records(run, &reservoir);
}
