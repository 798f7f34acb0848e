/* What the command line asks for, already checked. Its strings point into argv. */
#ifndef DEAL_RUN_JOB_H
#define DEAL_RUN_JOB_H

#include "base/count.h"
#include "field/schema.h"
#include "input/format.h"
#include "output/layout.h"
#include "sample/allocation.h"
#include "sample/draws.h"
#include "store/top_k.h"

enum amount {
    AMOUNT_ALL, /* or, with `replace`, no end */
    AMOUNT_SIZE,
    AMOUNT_SHARE,
    AMOUNT_CHANCE,
    AMOUNT_EVERY,
    AMOUNT_SPLIT,
};

enum method {
    METHOD_DEFAULT,
    METHOD_Z,
    METHOD_R,
    METHOD_PIKK,
    METHOD_D,
    METHOD_A,
    METHOD_S,
    METHOD_FLOYD,
    METHOD_COUNT,
};

static inline const char *method_name(enum method method)
{
    static const char *const names[METHOD_COUNT] = {"", "z", "r", "pikk", "d", "a", "s", "floyd"};
    return names[method];
}

enum origin { FROM_FILES, FROM_OPERANDS, FROM_RANGE, FROM_INTERVAL };

struct split {
    size_t count;
    const struct part_size *sizes;
    const struct span *names;
};

/* What in -o stands for the name of a part. */
#define PART_PLACEHOLDER "{}"

/* At most one is not 0. */
struct window_span {
    uint64_t records, milliseconds;
};

struct job {
    enum amount amount;
    uint64_t size; /* K, or the N of --every */
    struct share share;
    double chance;
    struct split split;
    struct window_span window;
    bool has_total;
    uint64_t total;
    bool replace, exact, proportional;

    struct field_options fields;
    const char *seed; /* or NULL */
    enum method method;
    bool seek;

    enum origin origin;
    char *const *operands;
    size_t operand_count;
    struct range range;
    struct interval interval;
    struct format format;
    bool header_letter; /* -H itself is given, and may have been meant to take a number */

    bool in_order, numbered, stands_for, verbose, progress;
    const char *output, *rest; /* or NULL */

    uint32_t workers;  /* 0 leaves it to the machine, */
    uint64_t memory;   /* and so here */
    const char *shard; /* an ID, or NULL */
    bool merge;
};

static inline bool job_has_windows(const struct job *job)
{
    return job->window.records > 0 || job->window.milliseconds > 0;
}

static inline struct key_rule job_key_rule(const struct job *job)
{
    return (struct key_rule){.weighted = job->fields.weight != NULL,
                             .grouped = field_options_group(&job->fields),
                             .replace = job->replace,
                             .clustered = job->fields.cluster != NULL};
}

#endif
