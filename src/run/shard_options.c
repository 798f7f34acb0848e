#include "run/shard_options.h"

#include "base/decimal.h"

static void add(struct buffer *options, bool present, const char *name, struct span value)
{
    if (!present)
        return;
    if (options->size > 0)
        buffer_push(options, ' ');
    buffer_append(options, span_of(name));
    buffer_append(options, value);
}

static void add_text(struct buffer *options, const char *name, const char *text)
{
    add(options, text != NULL, name, text ? span_of(text) : span_empty);
}

static void add_number(struct buffer *options, bool present, const char *name, uint64_t number)
{
    uint8_t digits[DECIMAL_DIGITS_MAX];
    add(options, present, name, (struct span){digits, decimal_print(digits, number)});
}

struct buffer shard_options(const struct job *job, struct hash_key cluster_key)
{
    const struct format *const format = &job->format;
    struct buffer options = {0};
    add_text(&options, "weight=", job->fields.weight);
    add_text(&options, "group=", job->fields.group);
    add_text(&options, "cluster=", job->fields.cluster);
    add_number(&options, job->fields.cluster != NULL, "seed=", siphash(cluster_key, SPAN("seed")));
    add_number(&options, format->header_rows > 0, "header=", format->header_rows);
    add(&options, format->csv, "csv", span_empty);
    add(&options, format->has_delimiter, "delimiter=", (struct span){&format->delimiter, 1});
    add_number(&options, format->lines > 1, "lines=", format->lines);
    add_text(&options, "start=", format->start);
    add(&options, format->zero_terminated, "zero-terminated", span_empty);
    add(&options, format->raw, "raw", span_empty);
    add_text(&options, "prefix=", format->header_prefix);
    add(&options, job->fields.decimal_mark,
        "decimal=", (struct span){&job->fields.decimal_mark, 1});
    add(&options, job->fields.kinds,
        "kinds=", job->fields.kinds_field ? span_of(job->fields.kinds_field) : span_empty);
    add_text(&options, "keep=", job->fields.keep);
    add(&options, job->stands_for, "stands-for", span_empty);
    return options;
}

bool shard_options_have(struct span options, const char *name)
{
    while (options.data)
        if (span_equal(span_split(&options, ' '), span_of(name)))
            return true;
    return false;
}
