/* Designs that know which positions they pick before the records come, and so hold no records. */
#include "run/common/quotas.h"
#include "run/designs/designs.h"
#include "sample/draws.h"
#include "sample/selection.h"
#include "sample/streaming.h"

#include <stdlib.h>

/* The whole input, which the sink shuffles unless -I is given. */
void design_all(struct run *run)
{
    if (run->job->origin == FROM_RANGE)
        sink_expect(&run->sink, count_at_most(run->job->range.count, UINT64_MAX), false);
    for (struct batch batch; router_next(&run->router, &batch);)
        sink_put_batch(&run->sink, &batch);
}

/* -p */
void design_bernoulli(struct run *run)
{
    struct bernoulli bernoulli;
    const double chance = run->job->chance;
    /* Every record is picked, so whole batches can be written as they lie. */
    if (chance == 1 && !run->job->rest) {
        design_all(run);
        return;
    }
    router_pick_positions(&run->router, bernoulli_start(&bernoulli, &run->pick_rng, chance),
                          chance > 0 ? 1 / chance : 0);
}

/* --every */
void design_systematic(struct run *run)
{
    struct systematic systematic;
    router_pick_positions(&run->router,
                          systematic_start(&systematic, &run->pick_rng, run->job->every),
                          (double)run->job->every);
}

/* -k, when the number of records is known before sampling: from -n, from a range, or from a
 * counting pass. */
void design_sequential(struct run *run)
{
    struct router *const router = &run->router;
    const bool replace = run->job->replace;
    if (run->job->amount == AMOUNT_SIZE)
        population_index(&run->population, run->job->size, run->resources.pick_bytes);
    const struct count count = router_count_ahead(router);
    const uint64_t quota = quota_of_population(run);
    quota_check(run, job_key_rule(run->job), quota, count, SPAN_NONE);
    const uint64_t size = replace ? quota : count_at_most(count, quota);
    const double stands_for = quota_stands_for(replace, count_real(count), size);
    /* Do not announce a size that depends only on -n. If -n is far too large, the user should be
     * told that, and not that the sample is too large to hold. */
    if (router->is_sized || replace)
        sink_expect(&run->sink, size, false);

    if (replace) {
        struct draws draws;
        router_pick_positions(router, draws_start(&draws, &run->pick_rng, size, count.last),
                              stands_for);
    } else if (run->plan.method == METHOD_FLOYD) {
        uint64_t *const positions = floyd_sample(&run->pick_rng, size, count.last);
        struct pick_list list;
        router_pick_positions(router, picks_from_list(&list, positions, (size_t)size), stands_for);
        free(positions);
    } else {
        skip_method *const skip = run->plan.method == METHOD_S   ? method_s_skip
                                  : run->plan.method == METHOD_A ? method_a_skip
                                                                 : method_d_skip;
        struct selection selection;
        router_pick_positions(
            router, selection_start(&selection, skip, &run->pick_rng, size, count), stands_for);
    }
}
