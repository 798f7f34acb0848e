#include "run/designs/designs.h"

#include "sample/bernoulli.h"
#include "sample/selection.h"

struct judge {
    struct run *run;
    struct values values;
    struct groups groups;
};

static ALWAYS_INLINE void judge_records(struct judge *judge,
                                        bool (*picks)(struct judge *, const struct value *))
{
    struct hand *const hand = &judge->run->hand;
    struct value value;
    for (uint64_t position = 0; values_fetch(&judge->values, position, &value); position++) {
        if (picks(judge, &value)) {
            hand_claim(hand, position);
            hand_deal(hand, position, value.record);
        } else if (hand->has_rest) {
            hand_leave(hand, value.record);
        }
    }
    values_finish(&judge->values);
    groups_free(&judge->groups);
}

static void judge_init(struct judge *judge, struct run *run)
{
    judge->run = run;
    values_init(&judge->values, &run->population, hash_key_from(&run->key));
    groups_init(&judge->groups, judge->values.key);
}

static bool cluster_is_picked(struct judge *judge, const struct value *value)
{
    return bernoulli_keeps(value->hash, judge->run->job->chance);
}

void drive_cluster_chance(struct run *run)
{
    struct judge judge;
    judge_init(&judge, run);
    judge_records(&judge, cluster_is_picked);
}

/* Method S within each group, whose `records` and `quota` count down. */
static bool group_wants_record(struct judge *judge, const struct value *value)
{
    const size_t index = groups_find_hashed(&judge->groups, value->name, value->hash);
    struct group *const group = &judge->groups.list[index];
    if (group->records == 0)
        fail("the input changed between two readings: group '%s' has grown",
             values_show_name(value->name).text);
    const bool picked = group->quota > 0 && method_s_picks(&judge->run->picks, group->quota,
                                                           group->records - group->quota);
    group->records--;
    group->quota -= picked;
    return picked;
}

void drive_group_share(struct run *run)
{
    struct judge judge;
    judge_init(&judge, run);
    run_count_groups(run, &judge.values, &judge.groups);
    for (size_t i = 0; i < judge.groups.count; i++)
        judge.groups.list[i].quota = run_size_of(run, count_of(judge.groups.list[i].records));
    judge_records(&judge, group_wants_record);
}
