#include "run/values.h"

#include "field/weight.h"

#include <inttypes.h>
#include <stdlib.h>

/* A name is its fields with NULs between them. In a field, ESCAPE comes before each NUL or ESCAPE,
 * so different fields never give the same name. A lone field is taken as it is. */
enum { ESCAPE = 1 };

/* Between commas, an unquoted 12,5 is two fields, and only their number gives it away. */
static uint64_t width_to_check(struct splitter *splitter, struct span names)
{
    uint64_t width = 0;
    if (splitter->splitting != SPLIT_AT_BLANKS && splitter->delimiter == ',')
        while (splitter_field(splitter, names, width).data)
            width++;
    return width;
}

static void resolve(struct values *values, struct span first, bool is_header)
{
    const struct job *const job = values->population->job;
    const struct reader *const reader = &values->population->reader;
    splitter_init(&values->splitter, &job->format, reader->delimiter, first);
    const struct span line = splitter_line(&values->splitter, first);
    const struct names names = {&values->splitter, is_header ? line : span_empty,
                                reader->header_file};
    if (job->weight) {
        values->weight_column = columns_resolve(job->weight, false, &names);
        values->width = width_to_check(&values->splitter, line);
    }
    if (job->group || job->cluster)
        values->name_columns =
            columns_resolve(job->group ? job->group : job->cluster, true, &names);
    /* Field 1 is always there, so a wrong separator would otherwise go unnoticed. */
    const bool undivided = values->splitter.splitting == SPLIT_AT_BLANKS &&
                           !splitter_field(&values->splitter, line, 1).data;
    const char *const hint = columns_hint(&values->splitter, line);
    if (undivided && *hint && values->name_columns.count == 1 &&
        values->name_columns.list->index == 0)
        warning("field 1 is the whole line%s", hint);
    values->ready = true;
}

void values_init(struct values *values, struct population *population, struct hash_key key)
{
    *values = (struct values){.population = population, .key = key};
    for (size_t i = 0; i < POPULATION_BATCH; i++) {
        values->weights[i] = 1;
        values->names[i] = span_empty;
    }
    const struct span names = header_names(&population->reader.header);
    if (names.size > 0)
        resolve(values, names, true);
}

void values_finish(struct values *values)
{
    if (values->missing_weights > 0)
        warning("%" PRIu64 " %s an empty or NA weight, which counts as 0", values->missing_weights,
                values->missing_weights == 1 ? "record has" : "records have");
    free(values->weight_column.list);
    free(values->name_columns.list);
    buffer_free(&values->built);
    splitter_free(&values->splitter);
}

static ALWAYS_INLINE struct span field(struct values *values, struct span line,
                                       const struct column *column)
{
    const struct span value = splitter_field(&values->splitter, line, column->index);
    if (!value.data)
        fail_at(population_place(values->population, line), "there is no field %s in '%s'%s",
                excerpt(column->name).text, excerpt(line).text,
                columns_hint(&values->splitter, line));
    return value;
}

static double read_weight(struct values *values, struct span line)
{
    if (values->width > 0 && splitter_field(&values->splitter, line, values->width).size > 0)
        fail_at(population_place(values->population, line),
                "'%s' has more than the %" PRIu64 " fields of the first row; %s",
                excerpt(line).text, values->width,
                values->splitter.splitting != SPLIT_CSV && memchr(line.data, '"', line.size)
                    ? "for quoted fields, use --csv"
                    : "if a number has a comma in it, write it with a decimal point and no "
                      "thousands separator");

    const struct span value = field(values, line, values->weight_column.list);
    double weight = 0;
    uint8_t form;
    const char *const problem = weight_read(value, '.', &weight, &form);
    if (!problem && form == FORM_MISSING) {
        values->missing_weights++;
    } else if (problem) {
        const struct place place = population_place(values->population, line);
        const bool may_be_header = place.line == 1 && value.data[0] > '9';
        fail_at(place, "the weight '%s' %s%s", excerpt(value).text, problem,
                may_be_header ? "; if this line is a header, use -H"
                              : columns_hint(&values->splitter, line));
    }
    return weight;
}

static void join_fields(struct values *values, struct span line)
{
    for (size_t i = 0; i < values->name_columns.count; i++) {
        const struct span value = field(values, line, &values->name_columns.list[i]);
        if (i > 0)
            buffer_push(&values->built, '\0');
        for (size_t at = 0; at < value.size; at++) {
            if (value.data[at] <= ESCAPE)
                buffer_push(&values->built, ESCAPE);
            buffer_push(&values->built, value.data[at]);
        }
    }
}

/* A name that has to be built gets a size but no address, since `built` may yet move. */
static struct span read_name(struct values *values, struct span line)
{
    const size_t start = values->built.size;
    if (values->name_columns.count > 1) {
        join_fields(values, line);
    } else {
        const struct span value = field(values, line, values->name_columns.list);
        if (value.data != values->splitter.scratch.data)
            return value;
        buffer_append(&values->built, value);
    }
    return (struct span){NULL, values->built.size - start};
}

static void hash_names(struct values *values, size_t count)
{
    struct span built = buffer_span(&values->built);
    for (struct span *name = values->names; name < values->names + count; name++) {
        if (!name->data) {
            name->data = built.data;
            built = span_from(built, name->size);
        }
    }
    siphash_batch(values->key, values->names, count, values->hashes);
}

void values_read_batch(struct values *values)
{
    const struct population *const population = values->population;
    const struct job *const job = population->job;
    if (!job->weight && !job->group && !job->cluster)
        return;
    if (!values->ready)
        resolve(values, population->batch[0], false);
    values->built.size = 0;
    const size_t count = (size_t)population->batch_size;
    for (size_t i = 0; i < count; i++) {
        const struct span line = splitter_line(&values->splitter, population->batch[i]);
        if (values->weight_column.count > 0)
            values->weights[i] = read_weight(values, line);
        if (values->name_columns.count > 0)
            values->names[i] = read_name(values, line);
    }
    if (values->name_columns.count > 0)
        hash_names(values, count);
}

struct excerpt values_show_name(struct span name)
{
    uint8_t shown[sizeof(struct excerpt)];
    const size_t size = MIN(name.size, sizeof shown);
    for (size_t i = 0; i < size; i++)
        shown[i] = name.data[i] == '\0' ? ',' : name.data[i];
    return excerpt((struct span){shown, size});
}
