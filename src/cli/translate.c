#include "cli/translate.h"

#include "cli/numbers.h"
#include "cli/rules.h"
#include "cli/split.h"
#include "digest/report.h"
#include "os/fail.h"

#include <stdlib.h>

static void check(const struct arguments *arguments, enum option_id id, const char *problem)
{
    if (problem)
        fail_usage("%s: '%s' %s", option_name(id).text, arguments->values[id], problem);
}

/* Returns the option's value as a count, or `absent` if it has no value. `least` must be 0 or 1. */
static uint64_t count_of_option(const struct arguments *arguments, enum option_id id,
                                uint64_t least, uint64_t absent)
{
    if (!arguments->values[id])
        return absent;
    uint64_t count = 0;
    check(arguments, id, parse_count(arguments->values[id], &count));
    check(arguments, id, count < least ? "must be at least 1" : NULL);
    return count;
}

static const char *text_of_option(const struct arguments *arguments, enum option_id id)
{
    const char *const text = arguments->values[id];
    if (text && !*text)
        fail_usage("%s: the value is empty", option_name(id).text);
    return text;
}

static void read_size(const struct arguments *arguments, struct job *job)
{
    const char *const text = arguments->values[OPT_SIZE];
    if (strchr(text, '%')) {
        job->amount = AMOUNT_SHARE;
        check(arguments, OPT_SIZE, parse_share(text, &job->share));
        return;
    }
    job->amount = AMOUNT_SIZE;
    const char *const problem = parse_count(text, &job->size);
    double chance;
    if (problem && !parse_chance(text, &chance))
        fail_usage("-k (--size): '%s' %s; for that share of the records, use -k %.12g%%", text,
                   problem, chance * 100);
    if (problem && !parse_exact_bytes(text, &job->size) && span_ends(span_of(text), SPAN("B")))
        fail_usage("-k (--size) counts records; for that many bytes, use --budget %s", text);
    check(arguments, OPT_SIZE, problem);
}

static void read_chance(const struct arguments *arguments, struct job *job)
{
    const char *const text = arguments->values[OPT_PROB];
    job->amount = AMOUNT_CHANCE;
    const char *const problem = parse_chance(text, &job->chance);
    if (problem && job->chance > 1 && job->chance <= 100 && !strchr(text, '%'))
        fail_usage("-p (--prob): '%s' %s; for that many in a hundred, use -p %s%%", text, problem,
                   text);
    check(arguments, OPT_PROB, problem);
}

static void read_digest(const struct arguments *arguments, struct job *job)
{
    job->amount = AMOUNT_SIZE;
    job->size = 1;
    job->json = arguments_have(arguments, OPT_JSON);
    job->baselines = arguments->baselines;
    job->baseline_count = arguments->baseline_count;
    job->digest_bytes = job->json ? UINT64_MAX : DIGEST_BYTES;
    if (arguments_have(arguments, OPT_BUDGET) && strchr(arguments->values[OPT_BUDGET], '='))
        fail_usage("--budget with --digest is the size of the report, so it takes no field");
    if (arguments_have(arguments, OPT_BUDGET))
        check(arguments, OPT_BUDGET,
              parse_exact_bytes(arguments->values[OPT_BUDGET], &job->digest_bytes));
    const int least = job->json ? DIGEST_JSON_BYTES_MIN : DIGEST_BYTES_MIN;
    if (job->digest_bytes < (uint64_t)least)
        fail_usage("--budget: the first and last lines of a --digest need %d bytes", least);
}

/* The name of a field may have an equals sign in it, but a count cannot. */
static void read_budget(const struct arguments *arguments, struct job *job)
{
    const char *const text = arguments->values[OPT_BUDGET];
    const char *const sign = strrchr(text, '=');
    job->amount = AMOUNT_BUDGET;
    if (!sign) {
        const char *const problem = parse_exact_bytes(text, &job->size);
        if (problem && !parse_share(text, &job->share))
            fail_usage("--budget takes a size in bytes; for a share of the records, use -k %s",
                       text);
        if (problem && (strstr(text, "tok") || strstr(text, "word")))
            fail_usage("--budget: '%s' is not a size in bytes; to add up a field that counts "
                       "those, use --budget FIELD=N",
                       text);
        check(arguments, OPT_BUDGET, problem);
        return;
    }
    const char *const problem = parse_count(sign + 1, &job->size);
    const int digits = (int)strspn(sign + 1, "0123456789.");
    const struct span suffix = span_of(sign + 1 + digits);
    if (digits > 0 && (span_alike(suffix, SPAN("B")) || span_alike(suffix, SPAN("bn"))))
        fail_usage("--budget: '%s' is not a count; for billions, write %.*sG", sign + 1, digits,
                   sign + 1);
    if (problem || job->size == 0)
        fail_usage("--budget: '%s' %s", sign + 1,
                   problem ? problem : "leaves no room for anything");
    struct buffer field = {0};
    buffer_format(&field, "%.*s", (int)(sign - text), text);
    job->cost_field = (char *)field.data;
}

static void read_amount(const struct arguments *arguments, struct job *job)
{
    if (arguments_have(arguments, OPT_DIGEST))
        read_digest(arguments, job);
    if (arguments_have(arguments, OPT_SIZE)) {
        read_size(arguments, job);
    } else if (arguments_have(arguments, OPT_BUDGET) && !arguments_have(arguments, OPT_DIGEST)) {
        read_budget(arguments, job);
    } else if (arguments_have(arguments, OPT_PROB)) {
        read_chance(arguments, job);
    } else if (arguments_have(arguments, OPT_EVERY)) {
        job->amount = AMOUNT_EVERY;
        job->every = count_of_option(arguments, OPT_EVERY, 1, 0);
    } else if (arguments_have(arguments, OPT_SPLIT)) {
        job->amount = AMOUNT_SPLIT;
        job->split = parse_split(text_of_option(arguments, OPT_SPLIT));
    }
    if (arguments_have(arguments, OPT_WINDOW))
        check(arguments, OPT_WINDOW, parse_window(arguments->values[OPT_WINDOW], &job->window));
    job->has_total = arguments_have(arguments, OPT_TOTAL);
    job->total = count_of_option(arguments, OPT_TOTAL, 0, 0);
}

static void read_origin(const struct arguments *arguments, struct job *job)
{
    if (arguments_have(arguments, OPT_RANGE)) {
        job->origin = FROM_RANGE;
        check(arguments, OPT_RANGE, parse_range(arguments->values[OPT_RANGE], &job->range));
    } else if (arguments_have(arguments, OPT_REAL)) {
        job->origin = FROM_INTERVAL;
        check(arguments, OPT_REAL, parse_interval(arguments->values[OPT_REAL], &job->interval));
    } else if (arguments_have(arguments, OPT_ECHO)) {
        job->origin = FROM_OPERANDS;
    }
}

static enum method read_method(const struct arguments *arguments)
{
    const char *const name = arguments->values[OPT_METHOD];
    for (enum method method = METHOD_Z; name && method < METHOD_COUNT; method++)
        if (strcmp(name, method_name(method)) == 0)
            return method;
    check(arguments, OPT_METHOD, name ? "is not one of z, r, pikk, d, a, s and floyd" : NULL);
    return METHOD_DEFAULT;
}

static uint8_t read_delimiter(const struct arguments *arguments)
{
    const char *const text = arguments->values[OPT_DELIMITER];
    if (!text || strcmp(text, "\\t") == 0 || strcmp(text, "tab") == 0)
        return '\t';
    check(arguments, OPT_DELIMITER,
          strlen(text) != 1         ? "is not one byte, \\t or tab"
          : strchr("\"\r\n", *text) ? "cannot separate fields"
                                    : NULL);
    return (uint8_t)*text;
}

/* Returns the value of --header if it is a prefix, which is all punctuation, and otherwise NULL. */
static const char *read_header_prefix(const struct arguments *arguments)
{
    const char *const text = arguments->values[OPT_HEADER];
    const bool is_prefix =
        text && *text && text[strspn(text, "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~")] == '\0';
    uint64_t count;
    if (text && !is_prefix && !byte_is_digit((uint8_t)*text) && *text != '-' &&
        parse_count(text, &count))
        check(arguments, OPT_HEADER,
              "is neither a count nor a prefix of punctuation, such as '#' or '@'");
    return is_prefix ? text : NULL;
}

static struct field_options read_fields(const struct arguments *arguments)
{
    const char *const mark = arguments->values[OPT_DECIMAL];
    check(arguments, OPT_DECIMAL,
          mark && strcmp(mark, ".") != 0 && strcmp(mark, ",") != 0
              ? "is neither a point nor a comma"
              : NULL);
    for (size_t i = 0; i < arguments->keep.count; i++)
        if (!*arguments->keep.texts[i])
            fail_usage("--keep: the value is empty");
    const char *const negative = arguments->values[OPT_NEGATIVE];
    check(arguments, OPT_NEGATIVE,
          negative && strcmp(negative, "abs") != 0 && strcmp(negative, "skip") != 0
              ? "is neither abs nor skip"
              : NULL);
    const bool digest = arguments_have(arguments, OPT_DIGEST);
    return (struct field_options){.weight = arguments->values[OPT_WEIGHT],
                                  .group = arguments->values[OPT_GROUP],
                                  .cluster = arguments->values[OPT_CLUSTER],
                                  .kinds = digest || arguments_have(arguments, OPT_KINDS),
                                  .kinds_field = arguments->values[digest ? OPT_DIGEST : OPT_KINDS],
                                  .digest = digest,
                                  .negative = !negative          ? NEGATIVE_REFUSED
                                              : *negative == 'a' ? NEGATIVE_ABS
                                                                 : NEGATIVE_SKIP,
                                  .keep = arguments->keep,
                                  .stands_for = arguments_have(arguments, OPT_STANDS_FOR),
                                  .decimal_mark = mark ? (uint8_t)*mark : 0,
                                  .stable = arguments_have(arguments, OPT_STABLE),
                                  .splits = arguments_have(arguments, OPT_SPLIT)};
}

/* Each record format but the default has an option, and these options exclude one another. */
static const struct format_type *read_format_type(const struct arguments *arguments)
{
    static const struct {
        enum option_id option;
        const struct format_type *type;
    } formats[] = {
        {OPT_CSV, &format_csv},
        {OPT_START, &format_entries},
        {OPT_LINES, &format_fixed_lines},
        {OPT_PARAGRAPHS, &format_paragraphs},
    };
    for (size_t i = 0; i < LENGTH(formats); i++)
        if (arguments_have(arguments, formats[i].option))
            return formats[i].type;
    return &format_lines;
}

static struct format read_format(const struct arguments *arguments)
{
    const struct format_type *const type = read_format_type(arguments);
    const bool csv = arguments_have(arguments, OPT_CSV);
    const char *const prefix = read_header_prefix(arguments);
    struct format format = {
        .type = type,
        .zero_terminated = arguments_have(arguments, OPT_ZERO),
        .raw = arguments_have(arguments, OPT_RAW),
        .has_delimiter = arguments_have(arguments, OPT_DELIMITER),
        .delimiter = read_delimiter(arguments),
        .lines = count_of_option(arguments, OPT_LINES, 1, 1),
        .start = text_of_option(arguments, OPT_START),
        .header_prefix = prefix,
        /* After its prefixed lines, a table still has one row of names. */
        .header_rows = prefix ? csv
                              : count_of_option(arguments, OPT_HEADER, 0,
                                                csv || arguments_have(arguments, OPT_HEADER)),
        .header_counted = arguments->values[OPT_HEADER] != NULL,
    };
    check(arguments, OPT_LINES,
          format.lines > RECORD_MAX ? "lines cannot fit in a record of 1 GiB" : NULL);
    if (type == &format_fixed_lines && format.lines == 1)
        format.type = &format_lines;
    return format;
}

struct job translate(const struct arguments *arguments)
{
    rules_check_options(arguments);
    struct job job = {
        .replace = arguments_have(arguments, OPT_REPLACE),
        .exact = arguments_have(arguments, OPT_EXACT),
        .proportional = arguments_have(arguments, OPT_PROPORTIONAL),
        .balance = arguments_have(arguments, OPT_BALANCE),
        .stands_for = arguments_have(arguments, OPT_STANDS_FOR),
        .header_option = arguments_have(arguments, OPT_HEADER),
        .seek = arguments_have(arguments, OPT_SEEK),
        .operands = arguments->operands,
        .operand_count = arguments->operand_count,
        .in_order = arguments_have(arguments, OPT_IN_ORDER),
        .numbered = arguments_have(arguments, OPT_NUMBER),
        .verbose = arguments_have(arguments, OPT_VERBOSE),
        .progress = arguments_have(arguments, OPT_PROGRESS),
        .merge = arguments_have(arguments, OPT_MERGE),
    };
    read_amount(arguments, &job);
    read_origin(arguments, &job);
    job.seed_text = text_of_option(arguments, OPT_SEED);
    job.method = read_method(arguments);
    job.format = read_format(arguments);
    job.fields = read_fields(arguments);
    job.fields.cluster = job.fields.stable && !job.fields.cluster ? "0" : job.fields.cluster;
    /* A merge takes the costs from its shards, and only compares the name with theirs. */
    job.fields.cost = job.merge ? NULL : job.cost_field;
    job.output = text_of_option(arguments, OPT_OUTPUT);
    job.rest = text_of_option(arguments, OPT_REST);
    job.shard = text_of_option(arguments, OPT_SHARD);
    const uint64_t workers = count_of_option(arguments, OPT_JOBS, 1, 0);
    job.workers = (uint32_t)MIN(workers, UINT32_MAX);
    if (arguments_have(arguments, OPT_MEMORY))
        check(arguments, OPT_MEMORY, parse_bytes(arguments->values[OPT_MEMORY], &job.memory));
    rules_check_job(arguments, &job);
    if (job.format.start)
        job.format.start_pattern = pattern_compile("--start", &job.format.start, 1);
    if (job.fields.keep.count > 0)
        job.fields.keep_pattern =
            pattern_compile("--keep", job.fields.keep.texts, job.fields.keep.count);
    return job;
}

void translate_free(const struct job *job)
{
    free(job->cost_field);
    pattern_free(job->format.start_pattern);
    pattern_free(job->fields.keep_pattern);
}
