/* K of an unknown count. The reservoir holds records as they come or, where it is cheaper to read
 * them again, runs on their count alone and fetches only the winners. The picks are the same. */
#include "run/designs/quotas.h"

#include "sample/repeats.h"
#include "sample/reservoir.h"
#include "store/slot_log.h"

#include <stdlib.h>

/* From this size, copying the records that are later replaced costs more than reading twice. */
#define COUNT_FIRST_MIN 32768

/* Making the draws this many times over costs about as much as holding the records. */
#define REPLAYS_MAX 8

/* The reservoir's records or, with -r, draws with replacement from them. */
struct sample {
    struct run *run;
    struct slot_log slots;
    uint64_t size;
    struct count count;

    struct visitor visitor;
    struct picks draws;
    bool more;
    uint64_t drawn, visited; /* indexes among the slots' records */
};

static void visit_slot(void *context, const struct item *held)
{
    struct sample *const sample = context;
    struct item item = *held;
    item.stands_for = quota_stands_for(sample->run, count_real(sample->count), sample->size);
    if (!sample->run->job->replace)
        sample->visitor.visit(sample->visitor.context, &item);
    while (sample->more && sample->drawn == sample->visited) {
        sample->visitor.visit(sample->visitor.context, &item);
        sample->more = sample->draws.next(sample->draws.state, &sample->drawn);
    }
    sample->visited++;
}

static void visit_sample(void *context, struct row_order order, bool last, struct visitor visitor)
{
    struct sample *const sample = context;
    struct repeats repeats;
    (void)order;
    sample->visitor = visitor;
    sample->visited = 0;
    if (sample->run->job->replace && sample->count.any) {
        sample->draws = repeats_start(&repeats, &sample->run->seed, sample->size, sample->count);
        sample->more = sample->draws.next(sample->draws.state, &sample->drawn);
    }
    slot_log_visit(&sample->slots, last, (struct visitor){visit_slot, sample});
}

/* Reads to the end, and checks the size against the count. */
static struct count check_count(struct run *run, uint64_t size)
{
    const struct count count = population_count(&run->population);
    quota_check(run, size, count, "records");
    return count;
}

static void hold_records(struct run *run, struct reservoir *reservoir)
{
    /* Pages pass from the slots to the shuffle as they are read, so the two share their memory. */
    run->sink.pool.allowance = run->sink.setup.allowance + run->allowance;
    struct sample sample = {
        .run = run, .slots = {.pool = &run->sink.pool}, .size = reservoir->size};
    struct reservoir_step step;
    struct record record;
    while (reservoir_next(reservoir, &step) &&
           population_fetch(&run->population, step.position, &record))
        if (step.slot < reservoir->size)
            slot_log_put(&sample.slots, step.slot, record.number, record.text);
    sample.count = check_count(run, reservoir->size);
    sink_put_held(&run->sink, (struct held){visit_sample, &sample}, BY_POSITION);
}

/* The winners' positions, each as often as `indexes` yields its index. */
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
    population_rewind(&run->population);
    const uint64_t size = count_at_most(count, reservoir->size);
    const uint64_t room = run->allowance / sizeof(uint64_t);
    const uint64_t bit_words = count.last / 64 + 1;
    const bool marks = bit_words < MIN(size, room) && size / (room - bit_words) < REPLAYS_MAX;
    if (!marks && size > room / 2)
        return false;

    uint64_t *const words = marks ? reservoir_mark(reservoir, count, room - bit_words)
                                  : reservoir_run(reservoir, count);
    struct pick_bits bits;
    struct pick_list list;
    struct repeated repeated = {.positions = marks
                                                 ? picks_from_bits(&bits, words, (size_t)bit_words)
                                                 : picks_from_list(&list, words, (size_t)size)};
    struct repeats repeats;
    if (run->job->replace)
        repeated.indexes = repeats_start(&repeats, &run->seed, reservoir->size, count);
    sink_put_picks(&run->sink,
                   run->job->replace ? (struct picks){next_repeated, &repeated}
                                     : repeated.positions,
                   quota_stands_for(run, count_real(count), reservoir->size));
    free(words);
    return true;
}

/* Indexes the inputs, if that is what makes it so. */
static bool is_cheap_to_reread(struct run *run, uint64_t size)
{
    const struct job *const job = run->job;
    struct population *const population = &run->population;
    const struct inputs *const inputs = &population->inputs;
    if (job->origin != FROM_FILES || !inputs->rereadable || job->fields.keep_pattern ||
        job_has_windows(job))
        return false;
    const bool has_room = run->allowance >= GZIP_INDEX_POINTS * sizeof(struct access_point);
    if (size <= GZIP_INDEX_POINTS && run->workers > 1 && has_room && !job->rest &&
        gzip_index_suits(inputs, &job->format)) {
        reader_index(&population->reader);
        return true;
    }
    bool plain = size >= COUNT_FIRST_MIN && !job->format.start;
    for (size_t i = 0; i < inputs->count && plain; i++)
        plain = !(input_signature(&inputs->list[i]) & (TRAITS_COMPRESSION | TRAITS_WIDE));
    return plain;
}

void design_reservoir(struct run *run)
{
    struct reservoir reservoir =
        reservoir_start(&run->picks, quota_of_population(run), run->method == METHOD_Z);
    if (run->job->replace)
        sink_expect(&run->sink, reservoir.size, false);
    if (!is_cheap_to_reread(run, reservoir.size) || !fetch_winners(run, &reservoir))
        hold_records(run, &reservoir);
}
