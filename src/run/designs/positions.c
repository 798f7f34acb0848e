/* Designs whose positions are known before the records come, and so hold none. */
#include "run/designs/quotas.h"

#include "sample/draws.h"
#include "sample/selection.h"
#include "sample/streaming.h"

#include <stdlib.h>

void design_all(struct run *run)
{
    if (run->job->origin == FROM_RANGE)
        sink_expect(&run->sink, count_at_most(run->job->range.count, UINT64_MAX), false);
    sink_put_all(&run->sink);
}

void design_bernoulli(struct run *run)
{
    struct bernoulli bernoulli;
    const double chance = run->job->chance;
    sink_put_picks(&run->sink, bernoulli_start(&bernoulli, &run->picks, chance),
                   chance > 0 ? 1 / chance : 0);
}

void design_systematic(struct run *run)
{
    struct systematic systematic;
    sink_put_picks(&run->sink, systematic_start(&systematic, &run->picks, run->job->size),
                   (double)run->job->size);
}

void design_sequential(struct run *run)
{
    const struct count count = population_count_ahead(&run->population);
    const uint64_t asked = quota_of_population(run);
    quota_check(run, asked, count, "records");
    const uint64_t size = run->job->replace ? asked : count_at_most(count, asked);
    const double stands_for = quota_stands_for(run, count_real(count), size);
    /* A wrong -n deserves its own message. */
    if (run->population.counted || run->job->replace)
        sink_expect(&run->sink, size, false);

    if (run->job->replace) {
        struct draws draws;
        sink_put_picks(&run->sink, draws_start(&draws, &run->picks, size, count.last), stands_for);
    } else if (run->method == METHOD_FLOYD) {
        uint64_t *const positions = floyd_sample(&run->picks, size, count.last);
        struct pick_list list;
        sink_put_picks(&run->sink, picks_from_list(&list, positions, (size_t)size), stands_for);
        free(positions);
    } else {
        skip_method *const skip = run->method == METHOD_S   ? method_s_skip
                                  : run->method == METHOD_A ? method_a_skip
                                                            : method_d_skip;
        struct selection selection;
        sink_put_picks(&run->sink, selection_start(&selection, skip, &run->picks, size, count),
                       stands_for);
    }
}
