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

/* Which option says how many records to take. */
enum amount {
    AMOUNT_ALL,    /* None does: every record is taken or, with -r, the draws never end. */
    AMOUNT_SIZE,   /* -k K */
    AMOUNT_BUDGET, /* --budget, without --digest */
    AMOUNT_SHARE,  /* -k K% */
    AMOUNT_CHANCE, /* -p */
    AMOUNT_EVERY,  /* --every */
    AMOUNT_SPLIT,  /* --split */
};

/* The values of --method. Those from METHOD_D on need the count of records before they start. */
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

/* What is sampled: files, the operands of -e, the integers of -i, or the real numbers of --real. */
enum origin { FROM_FILES, FROM_OPERANDS, FROM_RANGE, FROM_INTERVAL };

/* The parts of --split. */
struct split {
    size_t count;
    const struct part_size *sizes;
    const struct span *names;
};

/* The length of a window, in one unit or the other. Both are 0 without --window. */
struct window_span {
    uint64_t records, milliseconds;
};

struct job {
    /* How many. Of the members up to `split`, only those for the `amount` are set. A budget is in
     * `size`. */
    enum amount amount;
    uint64_t size;
    char *cost_field; /* The FIELD of --budget, which the job owns, or NULL. */
    struct share share;
    double chance;
    uint64_t every;
    struct split split;
    struct window_span window;
    bool has_total; /* -n was given, and `total` is its value. */
    uint64_t total;
    bool replace, exact, proportional, balance;

    /* Which records to take. */
    struct field_options fields;
    const char *seed_text; /* NULL if -s was not given. */
    enum method method;
    bool seek;

    /* What to take them from. */
    enum origin origin;
    char *const *operands;
    size_t operand_count;
    struct range range;
    struct interval interval;
    struct format format;
    bool header_option; /* -H or --header was given, and not only implied by --csv. */

    /* The output. The two paths are NULL if their options were not given. */
    bool in_order, numbered, stands_for, verbose, progress;
    const char *output, *rest;
    uint64_t digest_bytes; /* The most that a digest may take. */
    bool json;
    char *const *baselines;
    size_t baseline_count;

    uint32_t workers;  /* The limit from -j; 0 if it was not given. */
    uint64_t memory;   /* The limit from -m, in bytes; 0 if it was not given. */
    const char *shard; /* The ID from --shard; NULL if it was not given. */
    bool merge;
};

static inline bool job_has_windows(const struct job *job)
{
    return job->window.records > 0 || job->window.milliseconds > 0;
}

/* Returns how many files the parts of a split go to. Without -o that is 0, and each record gets its
 * part's name as a column. */
static inline size_t job_part_files(const struct job *job)
{
    return job->output ? job->split.count : 0;
}

static inline struct key_rule job_key_rule(const struct job *job)
{
    return (struct key_rule){.weighted = job->fields.weight != NULL,
                             .grouped = field_options_group(&job->fields),
                             .replace = job->replace,
                             .clustered = job->fields.cluster != NULL,
                             .budgeted = job->amount == AMOUNT_BUDGET};
}

#endif
