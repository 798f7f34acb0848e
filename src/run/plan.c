#include "run/plan.h"

#include "run/designs/designs.h"

/* What a job asks for, as bits of a set. Most stand for the option of the same name. */
enum feature {
    MERGE = 1 << 0,
    REALS = 1 << 1,
    SPLIT = 1 << 2,
    CHANCE = 1 << 3,
    EVERY = 1 << 4,
    ALL = 1 << 5,
    SHARE = 1 << 6,
    REPLACE = 1 << 7,
    WEIGHT = 1 << 8,
    GROUP = 1 << 9,
    CLUSTER = 1 << 10,
    PROPORTIONAL = 1 << 11,
    WINDOW = 1 << 12,
    KEYS = 1 << 13, /* Records must be ranked by keys, for a shard, a budget or --method=pikk. */
    SEQUENTIAL = 1 << 14, /* The method needs the count before it starts. */
    DIGEST = 1 << 15,
    STABLE = 1 << 16,
    IN_ORDER = 1 << 17,
};

/* How a design behaves, as bits of a set. */
enum behaviour {
    STREAMS = 1 << 0,  /* It decides on each record as the record passes. */
    SHUFFLES = 1 << 1, /* Its picks are shuffled, unless -I is given. */
    HOLDS = 1 << 2,    /* It holds its picks until the end, so --rest takes another pass. */
    COUNTS = 1 << 3,   /* It counts the records first, even without a share. */
};

/* A job gets the first row for which it has all the features in `needs`, and none in `avoids`.
 * A row without a name takes that of the method. `quarters` is the design's part of --memory.
 * With replacement, arrivals get one quarter, because their second round needs a second sorter of
 * the same size. VarOpt gets one quarter, because its heaps need another. */
static const struct {
    uint32_t needs, avoids;
    design *run;
    const char *name;
    uint32_t quarters, behaviour;
} designs[] = {
    /* clang-format off */
    {MERGE,                 0,      design_merge,             "merge",      2, HOLDS},
    {DIGEST,                0,      design_digest,            "digest",     0, 0},
    {REALS,                 0,      design_reals,             "real",       0, 0},
    {STABLE | IN_ORDER,     0,      design_stable_split,      "stable",     0, STREAMS},
    {STABLE,                0,      design_stable_split,      "stable",     0, 0},
    {SPLIT,                 0,      design_split,             "split",      0, COUNTS},
    {CHANCE | CLUSTER,      0,      design_cluster_bernoulli, "hash",       0, STREAMS},
    {CHANCE,                0,      design_bernoulli,         "bernoulli",  0, STREAMS},
    {EVERY | GROUP,         0,      design_group_systematic,  "systematic", 0, STREAMS},
    {EVERY,                 0,      design_systematic,        "systematic", 0, STREAMS},
    {ALL | REPLACE,         0,      design_endless,           "endless",    4, 0},
    {PROPORTIONAL | WEIGHT, 0,      design_proportional,      "varopt",     1, HOLDS | SHUFFLES},
    {CLUSTER,               0,      design_keyed,             "hash",       2, HOLDS | SHUFFLES},
    {WEIGHT | REPLACE,      0,      design_keyed,             "arrivals",   1, HOLDS},
    {WEIGHT,                0,      design_keyed,             "arrivals",   2, HOLDS},
    {GROUP | REPLACE,       0,      design_keyed,             "arrivals",   1, HOLDS | SHUFFLES},
    {PROPORTIONAL,          WINDOW, design_group_selection,   "s",          0, COUNTS | SHUFFLES},
    {GROUP | SHARE,         0,      design_group_selection,   "s",          0, COUNTS | SHUFFLES},
    {GROUP,                 0,      design_keyed,             "pikk",       2, HOLDS | SHUFFLES},
    {KEYS | REPLACE,        0,      design_keyed,             "arrivals",   1, HOLDS},
    {KEYS,                  0,      design_keyed,             "pikk",       2, HOLDS},
    {ALL,                   0,      design_all,               "all",        0, STREAMS | SHUFFLES},
    {SEQUENTIAL | REPLACE,  0,      design_sequential,        "draws",      0, COUNTS | STREAMS | SHUFFLES},
    {SEQUENTIAL,            0,      design_sequential,        NULL,         0, COUNTS | STREAMS | SHUFFLES},
    {0,                     0,      design_reservoir,         NULL,         2, HOLDS | SHUFFLES},
    /* clang-format on */
};

static uint32_t when(bool condition, enum feature feature)
{
    return condition ? feature : 0;
}

static uint32_t features_of(const struct job *job, enum method method)
{
    static const uint32_t amounts[] = {
        [AMOUNT_ALL] = ALL,       [AMOUNT_BUDGET] = KEYS, [AMOUNT_SHARE] = SHARE,
        [AMOUNT_CHANCE] = CHANCE, [AMOUNT_EVERY] = EVERY, [AMOUNT_SPLIT] = SPLIT};
    const struct key_rule rule = job_key_rule(job);
    return amounts[job->amount] | when(job->merge, MERGE) | when(job->fields.stable, STABLE) |
           when(job->in_order, IN_ORDER) | when(job->fields.digest, DIGEST) |
           when(job->origin == FROM_INTERVAL, REALS) | when(rule.replace, REPLACE) |
           when(rule.weighted, WEIGHT) | when(rule.grouped, GROUP) | when(rule.clustered, CLUSTER) |
           when(job->proportional, PROPORTIONAL) | when(job_has_windows(job), WINDOW) |
           when(job->shard || method == METHOD_PIKK, KEYS) | when(method >= METHOD_D, SEQUENTIAL);
}

struct plan plan_for(const struct job *job)
{
    const bool known = job->has_total || job->origin == FROM_RANGE;
    const bool share = job->amount == AMOUNT_SHARE;
    const enum method method = job->method != METHOD_DEFAULT ? job->method
                               : known || share              ? METHOD_D
                                                             : METHOD_Z;
    const uint32_t features = features_of(job, method);
    size_t row = 0;
    while ((features & designs[row].needs) != designs[row].needs ||
           (features & designs[row].avoids))
        row++;

    const uint32_t behaviour = designs[row].behaviour;
    /* Knowing the number of records is not enough where fields decide what is to be counted. */
    const bool counts =
        (share || (behaviour & COUNTS)) && (!known || (features & (WEIGHT | GROUP | CLUSTER)));
    const bool shuffled = (behaviour & SHUFFLES) && !job->in_order && !job->shard;
    return (struct plan){.design = designs[row].run,
                         .name = designs[row].name ? designs[row].name : method_name(method),
                         .method = method,
                         .held_quarters = designs[row].quarters,
                         .shuffled = shuffled,
                         .reads_twice =
                             counts || ((behaviour & HOLDS) && job->rest && !(features & WINDOW)),
                         .streams = (behaviour & STREAMS) && !shuffled && !counts};
}
