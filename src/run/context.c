#include "run/context.h"

#include <inttypes.h>
#include <stdio.h>

uint64_t run_size_of(const struct run *run, struct count count)
{
    uint64_t size = run->job->size;
    if (run->job->amount == AMOUNT_SHARE && !count_share(count, run->job->share, &size))
        fail("that share of %s records is more than the limit of 2^64 - 1", count_text(count).text);
    return size;
}

uint64_t run_size(struct run *run)
{
    return run->job->amount == AMOUNT_SHARE
               ? run_size_of(run, population_count_ahead(&run->population))
               : run->job->size;
}

static void check(bool exact, bool replace, uint64_t size, struct count count, const char *what)
{
    if (exact && count_at_most(count, size) < size)
        fail("-x asks for %" PRIu64 ", but there are only %s %s", size, count_text(count).text,
             what);
    if (replace && size > 0 && !count.any)
        fail("-r has nothing to draw from: there are no %s", what);
}

void run_check_enough(const struct run *run, uint64_t size, struct count count, const char *what)
{
    check(run->job->exact, run->job->replace, size, count, what);
}

void run_check_contest(const struct run *run, struct top_k *top_k)
{
    const struct key_rule rule = top_k->rule;
    const struct groups *const groups = &top_k->groups;
    const bool exact = run->job->exact;
    const char *const kind = rule.weighted ? "records with a weight above 0" : "records";
    if (groups->count == 0) {
        check(exact, rule.replace, groups->fresh.quota, count_of(0), kind);
    } else if (rule.clustered && exact) {
        check(exact, false, groups->list->quota, count_of(top_k_distinct_keys(top_k)), "clusters");
    }
    for (size_t i = 0; i < groups->count; i++) {
        const struct group *const group = &groups->list[i];
        if (group->records >= group->quota || (!exact && group->records > 0))
            continue;
        char what[2 * sizeof(struct excerpt)];
        snprintf(what, sizeof what, "%s in group '%s'", kind,
                 values_show_name(groups_name(groups, i)).text);
        check(exact, rule.replace, group->quota, count_of(group->records),
              rule.grouped ? what : kind);
    }
}

void run_count_groups(struct run *run, struct values *values, struct groups *groups)
{
    struct value value;
    for (uint64_t position = 0; values_fetch(values, position, &value); position++) {
        const size_t group = groups_find_hashed(groups, value.name, value.hash);
        groups->list[group].records++;
    }
    values->missing_weights = 0; /* they will be counted again */
    population_rewind(&run->population);
}
