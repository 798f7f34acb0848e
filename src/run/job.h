/* What the command line asks for, already checked. Its strings point into argv. */
#ifndef DEAL_RUN_JOB_H
#define DEAL_RUN_JOB_H

#include "base/count.h"
#include "input/format.h"
#include "output/layout.h"
#include "sample/interval.h"
#include "store/top_k.h"

enum amount {
    AMOUNT_ALL, /* or, with `replace`, no end */
    AMOUNT_SIZE,
    AMOUNT_SHARE,
    AMOUNT_CHANCE,
    AMOUNT_EVERY,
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

struct job {
    enum amount amount;
    uint64_t size; /* K, or the N of --every */
    struct share share;
    double chance;
    bool has_total;
    uint64_t total;
    bool replace, exact;

    const char *weight, *group, *cluster; /* fields, or NULL */
    const char *seed;                     /* or NULL */
    enum method method;
    bool seek;

    enum origin origin;
    char *const *operands;
    size_t operand_count;
    struct range range;
    struct interval interval;
    struct format format;

    bool in_order, numbered, verbose, progress;
    const char *output, *rest; /* or NULL */

    uint32_t workers;  /* 0 leaves it to the machine, */
    uint64_t memory;   /* and so here */
    const char *shard; /* an ID, or NULL */
    bool merge;
};

static inline struct key_rule job_key_rule(const struct job *job)
{
    return (struct key_rule){.weighted = job->weight != NULL,
                             .grouped = job->group != NULL,
                             .replace = job->replace,
                             .clustered = job->cluster != NULL};
}

#endif
