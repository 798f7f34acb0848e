#include "run/shard_job.h"

#include "base/decimal.h"
#include "shard/options.h"

#include <sys/stat.h>

static struct span text_if(const char *text)
{
    return text ? span_of(text) : SPAN_NONE;
}

static struct span value_if(bool present, struct span value)
{
    return present ? value : SPAN_NONE;
}

static struct span number_if(bool present, uint64_t number, uint8_t digits[DECIMAL_DIGITS_MAX])
{
    return value_if(present, (struct span){digits, decimal_print(digits, number)});
}

static void spell_options(const struct job *job, struct salt salt, struct buffer *into,
                          struct shard_options *reread)
{
    const struct format *const format = &job->format;
    const struct field_options *const fields = &job->fields;
    struct buffer keep = {0};
    for (size_t i = 0; i < fields->keep.count; i++)
        buffer_format(&keep, "%s%s", i > 0 ? "|" : "", fields->keep.texts[i]);

    /* Shards of clusters must agree on the seed. A hash shows that without giving the seed away. */
    const uint64_t fingerprint = siphash(salt, SPAN("seed"));
    uint8_t digits[3][DECIMAL_DIGITS_MAX];
    const struct shard_options given = {
        .values = {
            [SHARD_WEIGHT] = text_if(fields->weight),
            [SHARD_GROUP] = text_if(fields->group),
            [SHARD_CLUSTER] = text_if(fields->cluster),
            [SHARD_SEED] = number_if(fields->cluster, fingerprint, digits[0]),
            [SHARD_HEADER] = number_if(format->header_rows > 0, format->header_rows, digits[1]),
            [SHARD_CSV] = value_if(format->type == &format_csv, span_empty),
            [SHARD_DELIMITER] =
                value_if(format->has_delimiter, (struct span){&format->delimiter, 1}),
            [SHARD_LINES] = number_if(format->lines > 1, format->lines, digits[2]),
            [SHARD_START] = text_if(format->start),
            [SHARD_ZERO_TERMINATED] = value_if(format->zero_terminated, span_empty),
            [SHARD_RAW] = value_if(format->raw, span_empty),
            [SHARD_PREFIX] = text_if(format->header_prefix),
            [SHARD_DECIMAL] =
                value_if(fields->decimal_mark, (struct span){&fields->decimal_mark, 1}),
            [SHARD_KINDS] = fields->kinds_field ? span_of(fields->kinds_field)
                                                : value_if(fields->kinds, span_empty),
            [SHARD_KEEP] = value_if(keep.size > 0, buffer_span(&keep)),
            [SHARD_STANDS_FOR] = value_if(job->stands_for, span_empty),
            [SHARD_NEGATIVE] = value_if(
                fields->negative, fields->negative == NEGATIVE_ABS ? SPAN("abs") : SPAN("skip")),
            [SHARD_PARAGRAPHS] = value_if(format->type == &format_paragraphs, span_empty),
            [SHARD_BUDGET] = fields->cost ? span_of(fields->cost)
                                          : value_if(job->amount == AMOUNT_BUDGET, span_empty),
        }};
    shard_options_print(&given, into);
    /* A merge learns from this text what the budget counts, so no other value may hide that. */
    shard_options_parse(reread, buffer_span(into));
    if (job->amount == AMOUNT_BUDGET &&
        !span_equal(reread->values[SHARD_BUDGET], given.values[SHARD_BUDGET]))
        fail_usage("--shard with --budget cannot store a value that has ' budget=' in it; give the "
                   "field by its number");
    buffer_free(&keep);
}

/* In `deal -k 5 --shard app.log`, the ID was forgotten, and an empty standard input was read. */
static void warn_if_id_is_input(const struct run *run)
{
    const struct job *const job = run->job;
    struct stat status;
    if (job->operand_count == 0 && count_at_most(run->router.size, 1) == 0 &&
        stat(job->shard, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0)
        warning("--shard: '%s' was taken as the shard's ID, and standard input had no records; to "
                "sample that file, write --shard ID FILE",
                job->shard);
}

struct partial shard_of_job(const struct run *run, struct buffer *text,
                            struct shard_options *options)
{
    const struct job *const job = run->job;
    const struct reader *const reader = &run->population.reader;
    const bool is_csv = reader_separator(reader) != 0;
    /* An empty input shows no separator, and the reader's is then only the default. */
    const uint8_t separator = reader->delimiter_file                ? reader->delimiter
                              : is_csv && job->format.has_delimiter ? job->format.delimiter
                                                                    : 0;
    warn_if_id_is_input(run);
    spell_options(job, run->salt, text, options);
    return (struct partial){
        .id = span_of(job->shard),
        .size = job->size,
        .records = count_at_most(run->router.size, UINT64_MAX),
        .options = options,
        .header = &reader->header,
        .layout = shard_layout_of(&reader->header, is_csv, separator, job->stands_for),
        .counts_groups = !job->fields.weight && (job->stands_for || job->fields.kinds),
        .seed = &run->seed};
}
