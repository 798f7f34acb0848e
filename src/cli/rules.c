#include "cli/rules.h"

#include "base/bits.h"
#include "base/placeholder.h"
#include "field/names.h"
#include "os/fail.h"
#include "output/path.h"

#define O(name) OPTION(OPT_##name)

#define STREAMS (O(PROB) | O(EVERY))
#define AMOUNTS (O(SIZE) | STREAMS | O(SPLIT))
#define GROUPS (O(GROUP) | O(KINDS))
#define FIELDS (O(WEIGHT) | GROUPS | O(CLUSTER))
#define NUMBERS (O(RANGE) | O(REAL))
#define NO_FILES (NUMBERS | O(ECHO))
#define MULTI_LINE (O(CSV) | O(LINES) | O(START) | O(PARAGRAPHS))
#define WEIGHING (O(DECIMAL) | O(NEGATIVE))
#define SHARDS (O(SHARD) | O(MERGE))
#define NOT_FOR_DIGEST                                                                             \
    (O(TOTAL) | STREAMS | O(SPLIT) | O(REPLACE) | O(EXACT) | FIELDS | WEIGHING | O(PROPORTIONAL) | \
     O(KEEP) | O(METHOD) | O(SEEK) | NO_FILES | O(STANDS_FOR) | O(REST) | SHARDS | O(BALANCE) |    \
     O(IN_ORDER))

/* No option in `these` may be used with a different option in `those`. */
static const struct conflict {
    uint64_t these, those;
    const char *reason; /* The rest of the message, which follows the second option's name. */
} conflicts[] = {
    {O(JSON), NOT_FOR_DIGEST, ": it is for the output of --digest; JSON input needs no option"},
    {O(BASELINE), NOT_FOR_DIGEST, ": it is for --digest, which compares two logs"},
    {O(DIGEST), O(IN_ORDER), ": a digest puts errors first; for input order, use -k with --kinds"},
    {O(DIGEST), NOT_FOR_DIGEST,
     ": a digest is a report on a whole log; for a sample of each kind, use -k with --kinds"},
    {O(STABLE), GROUPS | O(BALANCE),
     ": a record's part would then depend on the other records, and move as the data grows"},
    {O(STABLE), NUMBERS, ": a number has no fields or text to go by"},
    {O(STABLE),
     O(SIZE) | O(BUDGET) | STREAMS | O(DIGEST) | O(BASELINE) | O(JSON) | O(WINDOW) | O(REPLACE) |
         O(EXACT) | O(WEIGHT) | WEIGHING | O(PROPORTIONAL) | O(KEEP) | O(METHOD) | O(SEEK) |
         O(REST) | SHARDS,
     ": it is for --split; for a sample that stays put, use -p with -c"},
    {AMOUNTS, AMOUNTS, ": each says how many to take"},
    {O(BUDGET), STREAMS | O(SPLIT), ": each says how many to take"},
    {O(BUDGET), O(TOTAL), ": a budget has no use for the number of records"},
    {O(BUDGET), NUMBERS, ": a budget is for records of text; use -k"},
    {O(BUDGET),
     O(REPLACE) | O(CLUSTER) | O(PROPORTIONAL) | O(BALANCE) | O(KEEP) | O(METHOD) | O(SEEK),
     ": a budget takes single records in random order, until one does not fit"},
    {O(BALANCE),
     STREAMS | O(REPLACE) | O(WEIGHT) | WEIGHING | O(METHOD) | O(SEEK) | NUMBERS | SHARDS,
     ": it is for --split with -c or -g, and for -k --proportional with -g"},
    {STREAMS,
     O(TOTAL) | O(REPLACE) | O(EXACT) | O(WEIGHT) | WEIGHING | O(PROPORTIONAL) | O(WINDOW) |
         O(METHOD) | O(SEEK) | O(REAL) | SHARDS,
     ", which is for a sample of fixed size; use -k"},
    {O(PROB), GROUPS, ": every record has that chance in any group; use -k or --every"},
    {O(EVERY), O(CLUSTER), ": clusters are picked with -k or -p"},
    {O(SPLIT),
     O(REPLACE) | O(EXACT) | O(WEIGHT) | WEIGHING | O(PROPORTIONAL) | O(KEEP) | O(WINDOW) |
         O(METHOD) | O(SEEK) | O(REAL) | O(REST) | SHARDS,
     ": a split deals every record once, with equal chances, to parts of exact sizes"},
    {O(REPLACE), O(EXACT), ": draws with replacement never run short"},
    {O(CLUSTER), O(REPLACE) | O(WEIGHT) | WEIGHING,
     ": clusters are picked whole, once each, with equal chances"},
    {O(PROPORTIONAL), O(REPLACE), ": each draw with replacement is already in proportion"},
    {O(PROPORTIONAL), SHARDS, ": its chances depend on the whole input, which no shard sees"},
    {O(METHOD), O(REPLACE) | FIELDS | WEIGHING | O(PROPORTIONAL) | O(SEEK) | O(REAL),
     ", which has a method of its own"},
    {O(WINDOW), O(TOTAL) | O(SEEK) | O(REAL) | SHARDS, ", which is for one sample of the whole"},
    {O(KEEP), O(TOTAL), ", which cannot tell how many records are left to sample"},
    {O(MERGE),
     O(TOTAL) | O(REPLACE) | FIELDS | O(KEEP) | O(SEED) | O(METHOD) | O(HEADER) | MULTI_LINE |
         O(DELIMITER) | WEIGHING | O(ZERO) | O(RAW),
     ", which belongs with --shard; the shards carry all that a merge needs"},
    {SHARDS, O(IN_ORDER) | O(NUMBER) | O(REST),
     ": shards have no input order and keep only their picks"},
    {O(SHARD), O(EXACT), ": a shard may be small; give -x to the last --merge"},
    {O(SEEK),
     O(TOTAL) | FIELDS | O(PROPORTIONAL) | O(KEEP) | MULTI_LINE | O(DELIMITER) | WEIGHING |
         O(NUMBER) | O(STANDS_FOR) | O(REST) | SHARDS,
     ", which needs every record to be read"},
    {NO_FILES, NO_FILES, ": each says what to take from"},
    {NO_FILES, O(SEEK) | O(HEADER) | MULTI_LINE | O(RAW) | SHARDS, ", which is for files"},
    {NUMBERS, FIELDS | O(PROPORTIONAL) | O(KEEP) | O(DELIMITER) | WEIGHING,
     ": a number has no fields or text"},
    {NUMBERS, O(TOTAL), ": the range says how many there are"},
    {O(REAL), O(EXACT) | O(IN_ORDER) | O(NUMBER) | O(STANDS_FOR) | O(REST),
     ": real numbers have no count or positions"},
    {MULTI_LINE, MULTI_LINE, ": each says what a record is"},
    {O(CSV) | O(PARAGRAPHS), O(ZERO), ": each says what ends a record"},
};

/* Each option in `these` needs at least one option in `any_of`, which `words` lists for the
 * message. */
static const struct need {
    uint64_t these, any_of;
    const char *words;
} needs[] = {
    {O(JSON), O(DIGEST), "--digest, whose output it changes; JSON input needs no option"},
    {O(BASELINE), O(DIGEST), "--digest"},
    {O(SEEK) | O(REAL) | O(PROPORTIONAL), O(SIZE), "-k"},
    {O(WINDOW), O(SIZE) | O(BUDGET) | O(DIGEST), "-k, --budget or --digest"},
    {GROUPS, O(SIZE) | O(BUDGET) | O(EVERY) | O(SPLIT), "-k, --budget, --every or --split"},
    {O(EXACT) | O(SHARD), O(SIZE) | O(BUDGET) | O(MERGE), "-k or --budget"},
    {O(CLUSTER), O(SIZE) | O(PROB) | O(SPLIT), "-k, -p or --split"},
    {O(STABLE), O(SPLIT), "--split"},
    {O(STABLE), O(SEED), "-s, since only the same seed gives the same parts again"},
    {O(REST), O(SIZE) | O(BUDGET) | STREAMS, "-k, --budget, -p or --every"},
    {O(KEEP), O(SIZE) | STREAMS, "-k, -p or --every"},
    {O(BALANCE), O(SPLIT) | O(PROPORTIONAL), "--split or --proportional, with -g or -c"},
    {O(BALANCE), GROUPS | O(CLUSTER), "-g, --kinds or -c"},
    {O(PROPORTIONAL), O(WEIGHT) | GROUPS, "-w, -g or --kinds"},
    {WEIGHING, O(WEIGHT) | O(BUDGET), "-w, or --budget with a field"},
    {O(DELIMITER), O(CSV) | FIELDS | O(DIGEST) | O(BUDGET),
     "--csv, or an option that reads a field, such as -w, -g or -c"},
};

static struct option_name first_of(uint64_t set)
{
    return option_name((enum option_id)bits_lowest(set));
}

static void check_conflicts(uint64_t given, const char *advice)
{
    for (size_t i = 0; i < LENGTH(conflicts); i++) {
        const uint64_t these = given & conflicts[i].these;
        /* Leave out the lowest bit of `these`, so that an option in both sets does not conflict
         * with itself. */
        const uint64_t those = given & conflicts[i].those & ~(these & (0 - these));
        if (these != 0 && those != 0)
            fail_usage("%s does not go with %s%s%s", first_of(these).text, first_of(those).text,
                       conflicts[i].reason, advice);
    }
}

void rules_check_options(const struct arguments *arguments)
{
    const uint64_t given = arguments->given;
    /* In shuf, -n is the size of the sample, so -n without -k is probably that habit. */
    const bool shuf_habit =
        (given & O(TOTAL)) && !(given & (O(SIZE) | O(SPLIT) | O(BUDGET) | O(DIGEST)));
    /* This pair is not among the conflicts, because with --digest the two go together. */
    if ((given & (O(SIZE) | O(BUDGET) | O(DIGEST))) == (O(SIZE) | O(BUDGET)))
        fail_usage("-k (--size) does not go with --budget: each says how many to take");
    check_conflicts(given, shuf_habit ? "; for the size of the sample, use -k, not -n" : "");
    if (shuf_habit)
        fail_usage("-n (--total) is the number of records in the input, and needs -k; for a sample "
                   "of that size, use -k %s",
                   arguments->values[OPT_TOTAL]);
    for (size_t i = 0; i < LENGTH(needs); i++)
        if ((given & needs[i].these) && !(given & needs[i].any_of))
            fail_usage("%s needs %s", first_of(given & needs[i].these).text, needs[i].words);
    const char *const range = arguments->values[OPT_RANGE];
    if (range && range[strcspn(range, "0123456789")] == '\0')
        fail_usage("-i (--range) takes LO-HI, not '%s'; to keep input order, use -I", range);
    if ((given & NUMBERS) && arguments->operand_count > 0)
        fail_usage("%s reads no files, but '%s' is given", first_of(given & NUMBERS).text,
                   arguments->operands[0]);
}

static void check_fields(enum option_id id, const char *text, const struct format *format)
{
    const bool has_header = format->header_rows > 0 || format->header_prefix;
    const bool single = id == OPT_WEIGHT || id == OPT_KINDS || id == OPT_DIGEST || id == OPT_BUDGET;
    for (struct span rest = text ? span_of(text) : SPAN_NONE; rest.data;) {
        /* If there is a header, an option that takes one field may name a column with a comma in
         * it. */
        struct span field = span_trim(span_split(&rest, single && has_header ? '\0' : ','));
        if (!has_header)
            names_take_limit(&field);
        uint64_t number;
        const bool numeric = names_number(field, &number);
        if (field.size == 0)
            fail_usage("%s: '%s' is not a field; give a number, or a name", option_name(id).text,
                       text);
        if (!numeric && !has_header && !format_has_keys(format))
            fail_usage("%s: '%s' is a name, and the names of columns need a header",
                       option_name(id).text, excerpt(field).text);
        if (single && rest.data)
            fail_usage("%s takes one field, not '%s'", option_name(id).text, text);
    }
}

static void check_amount(uint64_t given, const struct job *job)
{
    if (job->fields.digest && (job->amount == AMOUNT_SHARE || job->size == 0))
        fail_usage("-k (--size) with --digest is how many examples to show of each kind, so it "
                   "takes a count from 1");
    const uint64_t uncounted = given & (O(SEEK) | O(REAL) | O(WINDOW) | SHARDS);
    if (job->amount == AMOUNT_SHARE && uncounted)
        fail_usage("-k with a share does not go with %s, which never knows the whole count",
                   first_of(uncounted).text);
    if (job->amount == AMOUNT_SHARE && job->share.numerator > job->share.denominator &&
        !job->replace)
        fail_usage("-k (--size): a share above 100%% needs -r");
    const uint64_t finite = given & (O(IN_ORDER) | O(OUTPUT) | O(STANDS_FOR));
    if (job->amount == AMOUNT_ALL && job->replace && finite)
        fail_usage("-r (--replace) without -k never ends, so it does not go with %s",
                   first_of(finite).text);
    if (job->amount == AMOUNT_SPLIT && job->output &&
        !placeholder_find(job->output, job->output).data)
        fail_usage("-o (--output) with --split needs {} in it, for the name of each part, as in -o "
                   "'{}.csv', or {000} for its number");
    for (size_t i = 0; job->fields.stable && i < job->split.count; i++)
        if (job->split.sizes[i].kind == PART_COUNT)
            fail_usage("--stable takes shares or a number of folds, and not counts: an exact size "
                       "would make records move as the data grows");
}

static void check_shard(uint64_t given, const struct job *job)
{
    if (job->fields.cluster && !job->seed_text)
        fail_usage(
            "-c (--cluster) with --shard needs -s, so that every shard picks the same clusters");
    if (job->fields.cluster && (given & GROUPS))
        fail_usage("-c (--cluster) with %s does not go with --shard, which cannot tell a cluster's "
                   "first record",
                   first_of(given & GROUPS).text);
    const uint64_t uncounted = given & (O(WEIGHT) | O(CLUSTER));
    if (job->stands_for && uncounted)
        fail_usage(
            "--stands-for with %s does not go with --shard, which does not carry that figure",
            first_of(uncounted).text);
}

static void check_baselines(const struct job *job)
{
    bool reads_stdin = job->operand_count == 0;
    for (size_t i = 0; i < job->operand_count; i++)
        reads_stdin |= strcmp(job->operands[i], "-") == 0;
    for (size_t i = 0; i < job->baseline_count; i++) {
        if (!*job->baselines[i])
            fail_usage("--baseline: the value is empty");
        if (reads_stdin && strcmp(job->baselines[i], "-") == 0)
            fail_usage("--baseline and the log cannot both be standard input");
    }
}

void rules_check_job(const struct arguments *arguments, const struct job *job)
{
    check_amount(arguments->given, job);
    check_baselines(job);
    if (job->method != METHOD_DEFAULT && job->method != METHOD_PIKK) {
        if (job->shard)
            fail_usage("--method=%s does not go with --shard, which uses pikk",
                       method_name(job->method));
        if (job->amount == AMOUNT_ALL)
            fail_usage("--method=%s needs -k", method_name(job->method));
        if (job->method >= METHOD_D && job_has_windows(job))
            fail_usage("--method=%s does not go with --window, which never counts first",
                       method_name(job->method));
    }
    if ((arguments->given & WEIGHING) && !job->fields.weight && !job->fields.cost)
        fail_usage("%s is for amounts in a field, but this --budget counts bytes; add -w, or give "
                   "--budget FIELD=N",
                   first_of(arguments->given & WEIGHING).text);
    if (job->balance && job->proportional && job->fields.cluster)
        fail_usage("--balance with -c (--cluster) is for --split, and not for --proportional");
    if (job->shard)
        check_shard(arguments->given, job);
    if (job->rest && path_collides(job->output, job->rest))
        fail_usage("--rest and %s are the same file",
                   job->output ? "-o (--output)" : "standard output");

    check_fields(OPT_WEIGHT, job->fields.weight, &job->format);
    check_fields(OPT_BUDGET, job->fields.cost, &job->format);
    check_fields(OPT_GROUP, job->fields.group, &job->format);
    check_fields(job->fields.digest ? OPT_DIGEST : OPT_KINDS, job->fields.kinds_field,
                 &job->format);
    check_fields(OPT_CLUSTER, job->fields.cluster, &job->format);
}
