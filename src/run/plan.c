#include "run/plan.h"

/* What a job asks for. */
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
    KEYS = 1 << 13,       /* a shard, or the method, needs keys */
    SEQUENTIAL = 1 << 14, /* the method needs the count first */
};

/* How a design behaves. */
enum behaviour {
    STREAMS = 1 << 0,  /* its picks come in order, as the records pass */
    SHUFFLES = 1 << 1, /* unless -I is given */
    HOLDS = 1 << 2,    /* its picks until the end, so --rest takes another pass */
    COUNTS = 1 << 3,   /* first, even without a share */
};

/* The first row that has all it `needs`, and nothing that it `avoids`. With no name, it has the
 * method's. */
static const struct {
    uint32_t needs, avoids;
    design *run;
    const char *name;
    uint32_t behaviour;
} designs[] = {
    /* clang-format off */
    {MERGE,                 0,       design_merge,             "merge",      HOLDS},
    {REALS,                 0,       design_reals,             "real",       0},
    {SPLIT,                 0,       design_split,             "split",      COUNTS},
    {CHANCE | CLUSTER,      0,       design_cluster_bernoulli, "hash",       STREAMS},
    {CHANCE,                0,       design_bernoulli,         "bernoulli",  STREAMS},
    {EVERY | GROUP,         0,       design_group_systematic,  "systematic", STREAMS},
    {EVERY,                 0,       design_systematic,        "systematic", STREAMS},
    {ALL | REPLACE,         0,       design_endless,           "endless",    0},
    {PROPORTIONAL | WEIGHT, 0,       design_proportional,      "varopt",     HOLDS | SHUFFLES},
    {CLUSTER,               0,       design_keyed,             "hash",       HOLDS | SHUFFLES},
    {WEIGHT,                0,       design_keyed,             "arrivals",   HOLDS},
    {GROUP | REPLACE,       0,       design_keyed,             "arrivals",   HOLDS | SHUFFLES},
    {PROPORTIONAL,          WINDOW,  design_group_selection,   "s",          COUNTS | SHUFFLES},
    {GROUP | SHARE,         0,       design_group_selection,   "s",          COUNTS | SHUFFLES},
    {GROUP,                 0,       design_keyed,             "pikk",       HOLDS | SHUFFLES},
    {KEYS | REPLACE,        0,       design_keyed,             "arrivals",   HOLDS},
    {KEYS,                  0,       design_keyed,             "pikk",       HOLDS},
    {ALL,                   0,       design_all,               "all",        STREAMS | SHUFFLES},
    {SEQUENTIAL | REPLACE,  0,       design_sequential,        "draws",      COUNTS | STREAMS | SHUFFLES},
    {SEQUENTIAL,            0,       design_sequential,        NULL,         COUNTS | STREAMS | SHUFFLES},
    {0,                     0,       design_reservoir,         NULL,         HOLDS | SHUFFLES},
    /* clang-format on */
};

static uint32_t when(bool condition, enum feature feature)
{
    return condition ? feature : 0;
}

static uint32_t features_of(const struct job *job, enum method method)
{
    static const uint32_t amounts[] = {[AMOUNT_ALL] = ALL,
                                       [AMOUNT_SHARE] = SHARE,
                                       [AMOUNT_CHANCE] = CHANCE,
                                       [AMOUNT_EVERY] = EVERY,
                                       [AMOUNT_SPLIT] = SPLIT};
    const struct key_rule rule = job_key_rule(job);
    return amounts[job->amount] | when(job->merge, MERGE) |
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
    const bool counts =
        (share || (behaviour & COUNTS)) && (!known || (features & (WEIGHT | GROUP | CLUSTER)));
    const bool shuffled = (behaviour & SHUFFLES) && !job->in_order && !job->shard;
    return (struct plan){.run = designs[row].run,
                         .name = designs[row].name ? designs[row].name : method_name(method),
                         .method = method,
                         .holds = behaviour & HOLDS,
                         .shuffled = shuffled,
                         .twice =
                             counts || ((behaviour & HOLDS) && job->rest && !(features & WINDOW)),
                         .streams = (behaviour & STREAMS) && !shuffled && !counts};
}
