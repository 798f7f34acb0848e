#include "shard/options.h"

/* A name that ends in an equals sign takes a value. */
static const char *const names[SHARD_OPTION_COUNT] = {
    [SHARD_WEIGHT] = "weight=",
    [SHARD_GROUP] = "group=",
    [SHARD_CLUSTER] = "cluster=",
    [SHARD_SEED] = "seed=",
    [SHARD_HEADER] = "header=",
    [SHARD_CSV] = "csv",
    [SHARD_DELIMITER] = "delimiter=",
    [SHARD_LINES] = "lines=",
    [SHARD_START] = "start=",
    [SHARD_ZERO_TERMINATED] = "zero-terminated",
    [SHARD_RAW] = "raw",
    [SHARD_PREFIX] = "prefix=",
    [SHARD_DECIMAL] = "decimal=",
    [SHARD_KINDS] = "kinds=",
    [SHARD_KEEP] = "keep=",
    [SHARD_STANDS_FOR] = "stands-for",
    [SHARD_NEGATIVE] = "negative=",
    [SHARD_PARAGRAPHS] = "paragraphs",
    [SHARD_BUDGET] = "budget=",
};

void shard_options_print(const struct shard_options *options, struct buffer *into)
{
    const size_t start = into->size;
    for (enum shard_option option = 0; option < SHARD_OPTION_COUNT; option++) {
        if (!shard_options_have(options, option))
            continue;
        if (into->size > start)
            buffer_push(into, ' ');
        buffer_append(into, span_of(names[option]));
        buffer_append(into, options->values[option]);
    }
}

static bool starts_later_option(struct span text, size_t earlier);

/* Whether `text` starts with this option. One without a value must be followed by the end of the
 * text, or by a later option. */
static bool starts_option(struct span text, size_t option)
{
    const struct span name = span_of(names[option]);
    return span_starts(text, name) && (name.data[name.size - 1] == '=' || text.size == name.size ||
                                       starts_later_option(span_from(text, name.size), option));
}

/* Whether `text` starts with a space and an option that comes after `earlier`. */
static bool starts_later_option(struct span text, size_t earlier)
{
    for (size_t option = earlier + 1; option < SHARD_OPTION_COUNT; option++)
        if (span_starts(text, SPAN(" ")) && starts_option(span_from(text, 1), option))
            return true;
    return false;
}

bool shard_options_parse(struct shard_options *options, struct span text)
{
    *options = (struct shard_options){.text = text};
    for (size_t option = 0; option < SHARD_OPTION_COUNT; option++) {
        if (!starts_option(text, option))
            continue;
        text = span_from(text, strlen(names[option]));
        size_t size = 0;
        while (size < text.size && !starts_later_option(span_from(text, size), option))
            size++;
        options->values[option] = (struct span){text.data, size};
        text = span_from(text, MIN(size + 1, text.size));
    }
    return text.size == 0;
}
