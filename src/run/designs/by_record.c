/* Designs that decide on each record as it passes, by its fields, and so hold no records. */
#include "os/memory.h"
#include "run/common/quotas.h"
#include "run/designs/designs.h"
#include "sample/selection.h"
#include "sample/streaming.h"

#include <stdlib.h>

/* -c with -p. A cluster is picked if the hash of its name falls within the chance. */
void design_cluster_bernoulli(struct run *run)
{
    const double chance = run->job->chance;
    router_begin_picking(&run->router);
    for (struct batch batch; router_next(&run->router, &batch);)
        for (size_t i = 0; i < batch.count; i++)
            if (bernoulli_keeps(cluster_hash(&batch, i, run->salt), chance))
                router_pick(&run->router, i, 1 / chance);
}

/* -g with --every. Each group draws its start when its first record comes. */
void design_group_systematic(struct run *run)
{
    const uint64_t step = run->job->every;
    struct strata strata;
    strata_init(&strata, run, false);
    uint64_t *skips = NULL; /* For each group, how many records to pass before its next pick. */
    struct extent extent = {0};

    router_begin_picking(&run->router);
    for (struct batch batch; router_next(&run->router, &batch);) {
        const uint32_t *const groups = strata_enter(&strata, &batch);
        const size_t known = extent.count;
        skips = array_extend(skips, &extent, strata_group_count(&strata), NULL, sizeof *skips);
        for (size_t group = known; group < extent.count; group++)
            skips[group] = rng_upto(&run->pick_rng, step - 1);

        for (size_t i = 0; i < batch.count; i++) {
            const bool picked = skips[groups[i]] == 0;
            skips[groups[i]] = (picked ? step : skips[groups[i]]) - 1;
            if (picked)
                router_pick(&run->router, i, (double)step);
        }
    }
    free(skips);
    strata_free(&strata);
}

/* Method S within one group. */
struct group_selection {
    uint64_t remaining; /* The group's records that are yet to come. */
    uint64_t wanted;    /* How many of those are to be picked. */
    double stands_for;
};

static struct group_selection *start_selections(struct run *run, struct strata *strata)
{
    strata_count(strata, run);
    const struct quotas quotas = quotas_allocate(run, strata, strata->sizes);
    struct group_selection *const selections = memory_new(quotas.count, sizeof *selections);
    for (size_t i = 0; i < quotas.count; i++) {
        const uint64_t size = strata->sizes[i];
        const double own = quota_stands_for(false, (double)size, quotas.of_group[i]);
        selections[i] = (struct group_selection){size, quotas.of_group[i],
                                                 run->job->proportional ? quotas.stands_for : own};
    }
    free(quotas.of_group);
    return selections;
}

/* -g with a share, or with --proportional. A first pass counts the groups, and a second picks. */
void design_group_selection(struct run *run)
{
    struct strata strata;
    strata_init(&strata, run, false);
    struct group_selection *const selections = start_selections(run, &strata);
    const size_t counted = strata_group_count(&strata);

    router_begin_picking(&run->router);
    for (struct batch batch; router_next(&run->router, &batch);) {
        const uint32_t *const groups = strata_enter(&strata, &batch);
        for (size_t i = 0; i < batch.count; i++) {
            if (groups[i] >= counted || selections[groups[i]].remaining == 0)
                fail("the input changed between two readings: group '%s' has grown",
                     strata_show_group(&strata, groups[i]).text);
            struct group_selection *const group = &selections[groups[i]];
            const uint64_t spare = group->remaining-- - group->wanted;
            if (group->wanted > 0 && method_s_picks(&run->pick_rng, group->wanted, spare)) {
                group->wanted--;
                router_pick(&run->router, i, group->stands_for);
            }
        }
    }
    free(selections);
    strata_free(&strata);
}
