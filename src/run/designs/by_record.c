/* Designs that decide on each record as it comes, by its fields, and so hold none. */
#include "run/designs/quotas.h"

#include "sample/selection.h"
#include "sample/streaming.h"

/* Returns what the record stands for, or 0 if it is not picked. */
typedef double decision(struct run *run, struct groups *groups, const struct batch *batch,
                        size_t i);

static ALWAYS_INLINE void decide_each(struct run *run, struct groups *groups, decision *decide)
{
    struct sink *const sink = &run->sink;
    const bool has_rest = sink->outputs.rest != NULL;
    sink_begin_rest(sink);
    for (struct batch batch; population_next(&run->population, &batch);) {
        for (size_t i = 0; i < batch.count; i++) {
            const double stands_for = decide(run, groups, &batch, i);
            if (stands_for > 0)
                sink_put(sink, batch_record(&batch, i), stands_for);
            else if (has_rest)
                sink_leave(sink, batch_record(&batch, i));
        }
    }
}

static ALWAYS_INLINE double by_hash(struct run *run, struct groups *groups,
                                    const struct batch *batch, size_t i)
{
    (void)groups;
    return bernoulli_keeps(batch_cluster_hash(batch, i, run->salt), run->job->chance)
               ? 1 / run->job->chance
               : 0;
}

void design_cluster_bernoulli(struct run *run)
{
    decide_each(run, NULL, by_hash);
}

/* A group's `quota` counts down to its next pick. */
static ALWAYS_INLINE double by_turn(struct run *run, struct groups *groups,
                                    const struct batch *batch, size_t i)
{
    const size_t number = batch_group(batch, i, groups);
    struct group *const group = &groups->list[number];
    const uint64_t step = run->job->size;
    if (group->records++ == 0)
        group->quota = rng_upto(&run->picks, step - 1);
    const bool picked = group->quota == 0;
    group->quota = (picked ? step : group->quota) - 1;
    return picked ? (double)step : 0;
}

void design_group_systematic(struct run *run)
{
    struct groups groups;
    groups_init(&groups, run->salt);
    decide_each(run, &groups, by_turn);
    groups_free(&groups);
}

/* Method S within each group, whose `records` and `quota` count down. Its `cutoff` has the bits of
 * what a pick stands for. */
static ALWAYS_INLINE double by_selection(struct run *run, struct groups *groups,
                                         const struct batch *batch, size_t i)
{
    const size_t number = batch_group(batch, i, groups);
    struct group *const group = &groups->list[number];
    if (group->records == 0)
        fail("the input changed between two readings: group '%s' has grown",
             values_show_name(groups_name(groups, number)).text);
    const bool picked = group->quota > 0 &&
                        method_s_picks(&run->picks, group->quota, group->records - group->quota);
    group->records--;
    group->quota -= picked;
    return picked ? bits_to_double(group->cutoff) : 0;
}

void design_group_selection(struct run *run)
{
    struct groups groups;
    groups_init(&groups, run->salt);
    struct strata strata = {.groups = &groups, .grouped = true};
    const uint64_t total = strata_count(run, &strata);
    quotas_allocate(run, &strata);
    for (struct group *group = groups.list; group < groups.list + groups.count; group++)
        group->cutoff = bits_of_double(
            run->job->proportional ? quota_stands_for(run, (double)total, groups.fresh.quota)
                                   : quota_stands_for(run, (double)group->records, group->quota));
    decide_each(run, &groups, by_selection);
    groups_free(&groups);
}
