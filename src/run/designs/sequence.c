#include "run/designs/designs.h"

#include "sample/bernoulli.h"
#include "sample/draws.h"
#include "sample/floyd.h"
#include "sample/selection.h"
#include "sample/systematic.h"

#include <stdlib.h>

static void deal_by_floyd(struct run *run, uint64_t size, struct count count)
{
    uint64_t *const positions = floyd_sample(&run->picks, size, count.last);
    struct pick_list list;
    hand_deal_picks(&run->hand, picks_from_list(&list, positions, (size_t)size));
    free(positions);
}

static void deal_known_count(struct run *run)
{
    const struct count count = population_count_ahead(&run->population);
    const uint64_t asked = run_size(run);
    run_check_enough(run, asked, count, "records");
    const uint64_t size = run->job->replace ? asked : count_at_most(count, asked);
    /* A wrong -n deserves its own message. */
    if (run->population.counted)
        hand_expect(&run->hand, size);

    if (run->job->replace) {
        struct draws draws;
        hand_deal_picks(&run->hand, draws_start(&draws, &run->picks, size, count.last));
    } else if (run->method == METHOD_FLOYD) {
        deal_by_floyd(run, size, count);
    } else {
        skip_method *const skip = run->method == METHOD_S   ? method_s_skip
                                  : run->method == METHOD_A ? method_a_skip
                                                            : method_d_skip;
        struct selection selection;
        hand_deal_picks(&run->hand, selection_start(&selection, skip, &run->picks, size, count));
    }
}

void drive_sequence(struct run *run)
{
    const struct job *const job = run->job;
    if (job->amount == AMOUNT_SIZE || job->amount == AMOUNT_SHARE) {
        deal_known_count(run);
    } else if (job->amount == AMOUNT_CHANCE) {
        struct bernoulli bernoulli;
        hand_deal_picks(&run->hand, bernoulli_start(&bernoulli, &run->picks, job->chance));
    } else if (job->amount == AMOUNT_EVERY) {
        struct systematic systematic;
        hand_deal_picks(&run->hand, systematic_start(&systematic, &run->picks, job->size));
    } else {
        if (job->origin == FROM_RANGE)
            hand_expect(&run->hand, count_at_most(job->range.count, UINT64_MAX));
        hand_deal_all(&run->hand);
    }
}
