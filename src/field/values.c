#include "field/values.h"

#include "field/weight.h"
#include "os/memory.h"

#include <inttypes.h>
#include <stdlib.h>

/* A processor overlaps the work on several records only if each step is a short loop of its own. */
enum { BATCH = 128 };

/* A name is its fields with NULs between them. In a field, ESCAPE comes before each NUL or ESCAPE,
 * so different fields never give the same name. A lone column is taken as it is. */
enum { ESCAPE = 1 };

/* Some records of a block, less those that have turned out not to be eligible. */
struct batch {
    const struct schema *schema;
    const struct block *block;
    struct values *values;
    size_t count;
    uint32_t indexes[BATCH];
    struct span lines[BATCH];
};

static struct span *cells_of(const struct batch *batch, size_t field)
{
    return batch->values->cells + field * BATCH;
}

struct buffer *values_stop_at(struct values *values, size_t index)
{
    values->stop = index;
    values->error.size = 0;
    values->may_be_header = false;
    values->hint = "";
    return &values->error;
}

static struct buffer *stop_at(struct batch *batch, size_t i)
{
    batch->count = i;
    return values_stop_at(batch->values, batch->indexes[i]);
}

static void stop_for_column(struct batch *batch, size_t i, const struct field *field)
{
    buffer_format(stop_at(batch, i), "there is no field %s in '%s'%s", excerpt(field->text).text,
                  excerpt(batch->lines[i]).text,
                  splitter_hint(&batch->schema->splitter, batch->lines[i]));
}

static bool lacks_a_column(const struct schema *schema, struct span line)
{
    const size_t count = splitter_count(&schema->splitter, line);
    for (size_t i = 0; i < schema->fields.count; i++)
        if (schema->fields.list[i].source == FIELD_COLUMN && schema->fields.list[i].index >= count)
            return true;
    return false;
}

static void gather(struct batch *batch, size_t from, size_t to, uint32_t worker)
{
    const struct schema *const schema = batch->schema;
    const struct splitter splitter = schema->splitter;
    const bool keeps = schema->options->keep_pattern != NULL;
    struct values *const values = batch->values;
    size_t count = 0;
    for (size_t index = from; index < to; index++) {
        const struct span record = block_record(batch->block, index);
        const struct span line = splitter_line(&splitter, record);
        const bool kept = keeps && schema_keeps(schema, record, worker);
        if (kept || (*record.data <= ' ' && !schema->options->keeps_blanks &&
                     record_is_blank(record) && lacks_a_column(schema, line))) {
            values->exceptions = memory_fit(values->exceptions, &values->exception_capacity,
                                            values->exception_count, sizeof *values->exceptions);
            values->exceptions[values->exception_count++] =
                (struct exception){(uint32_t)index, kept ? KEPT : BLANK};
        } else {
            batch->indexes[count] = (uint32_t)index;
            batch->lines[count++] = line;
        }
    }
    batch->count = count;
}

static void tally_key(struct key_tally *tally, const struct span *cells, size_t count,
                      uint64_t before)
{
    for (size_t i = 0; i < count; i++) {
        tally->before_first += tally->before_first == before + i && !cells[i].data;
        tally->lacking += !cells[i].data;
    }
}

static void check_width(struct batch *batch)
{
    const struct schema *const schema = batch->schema;
    struct span extra[BATCH];
    kernel_chosen()->column(batch->lines, batch->count, schema->splitter.splitting, ',',
                            schema->width, extra);
    for (size_t i = 0; i < batch->count; i++) {
        const struct span line = batch->lines[i];
        if (extra[i].size > 0 && csv_bare(extra[i]).size > 0)
            buffer_format(stop_at(batch, i),
                          "'%s' has more than the %" PRIu64 " fields of the first row; %s",
                          excerpt(line).text, schema->width,
                          !schema->format->csv && memchr(line.data, '"', line.size)
                              ? "for quoted fields, use --csv"
                              : "if a number has a comma in it, put it in quotes and use --csv");
    }
}

static void read_weights(struct batch *batch)
{
    const struct schema *const schema = batch->schema;
    const bool is_column = schema->fields.list->source == FIELD_COLUMN;
    const uint8_t mark = schema->options->decimal_mark;
    struct values *const values = batch->values;
    const struct span *const cells = cells_of(batch, 0);
    if (schema->width > 0)
        check_width(batch);
    double total = 0;
    uint8_t forms = 0;
    for (size_t i = 0; i < batch->count; i++) {
        double weight = 0;
        uint8_t form = 0;
        const char *const problem =
            cells[i].data ? weight_read(cells[i], mark, &weight, &form) : NULL;
        if (problem) {
            buffer_format(stop_at(batch, i), "the weight '%s' %s", excerpt(cells[i]).text, problem);
            values->may_be_header = is_column && cells[i].data[0] > '9';
            values->hint = is_column ? splitter_hint(&schema->splitter, batch->lines[i]) : "";
        } else if (!cells[i].data && is_column) {
            stop_for_column(batch, i, schema->fields.list);
        }
        values->weights[batch->indexes[i]] = weight;
        values->forms[batch->indexes[i]] = form;
        values->missing_weights += form == FORM_MISSING;
        forms |= form;
        total += weight;
    }
    values->all_forms |= forms;
    values->total_weight += total;
}

static void append_escaped(struct buffer *name, struct span value)
{
    uint8_t *const start = buffer_reserve(name, 2 * value.size);
    uint8_t *at = start;
    for (size_t i = 0; i < value.size; i++) {
        if (value.data[i] <= ESCAPE)
            *at++ = ESCAPE;
        *at++ = value.data[i];
    }
    name->size += (size_t)(at - start);
}

/* The label of a name that has to be put together. */
static uint32_t build_name(struct batch *batch, size_t i, size_t from, size_t to,
                           struct labels *labels)
{
    struct buffer *const name = &batch->values->name;
    bool lacking = false;
    name->size = 0;
    for (size_t at = from; at < to; at++) {
        const struct field *const field = &batch->schema->fields.list[at];
        const struct span value = cells_of(batch, at)[i];
        if (at > from)
            buffer_push(name, '\0');
        if (value.data) {
            append_escaped(name, value);
        } else if (field->source == FIELD_KEY ||
                   record_is_blank(block_record(batch->block, batch->indexes[i]))) {
            buffer_append(name, VALUE_MISSING);
            lacking = true;
        } else {
            stop_for_column(batch, i, field);
            return LABEL_NONE;
        }
    }
    return lacking && labels == &batch->values->clusters ? LABEL_NONE
                                                         : labels_find(labels, buffer_span(name));
}

static void read_names(struct batch *batch, size_t from, size_t to, struct labels *labels)
{
    const struct span *const cells = cells_of(batch, from);
    const bool is_key = batch->schema->fields.list[from].source == FIELD_KEY;
    for (size_t i = 0; i < batch->count; i++) {
        const bool as_it_is = to - from == 1 && cells[i].data &&
                              !(is_key && cells[i].size > 0 && *cells[i].data == ESCAPE);
        labels->of[batch->indexes[i]] =
            as_it_is ? labels_find(labels, cells[i]) : build_name(batch, i, from, to, labels);
    }
}

static void read_batch(struct batch *batch, uint64_t before)
{
    const struct schema *const schema = batch->schema;
    const struct field_list *const fields = &schema->fields;
    struct values *const values = batch->values;
    struct span parts[BATCH];
    for (size_t i = 0; schema->splitter.first_line && i < batch->count; i++)
        parts[i] =
            splitter_keyed_part(&schema->splitter, block_record(batch->block, batch->indexes[i]));
    const struct span *const keyed = schema->splitter.first_line ? parts : batch->lines;
    field_memory_reset(&values->memory, keyed, batch->count, fields->count);
    for (size_t i = 0; i < fields->count; i++) {
        const bool is_key = fields->list[i].source == FIELD_KEY;
        field_read(&fields->list[i], &schema->splitter, is_key ? keyed : batch->lines, batch->count,
                   cells_of(batch, i), &values->memory);
        if (is_key)
            tally_key(&values->keys[i], cells_of(batch, i), batch->count, before);
    }
    if (schema->groups_from > 0)
        read_weights(batch);
    if (schema->clusters_from > schema->groups_from)
        read_names(batch, schema->groups_from, schema->clusters_from, &values->groups);
    if (fields->count > schema->clusters_from)
        read_names(batch, schema->clusters_from, fields->count, &values->clusters);
}

static struct values *reset(const struct schema *schema, struct block *block)
{
    const size_t fields = schema->fields.count;
    struct values *values = block->values;
    if (!values) {
        block->values = values = memory_new(1, sizeof *values);
        values->cells = memory_new(fields * BATCH, sizeof *values->cells);
        values->keys = memory_new(fields, sizeof *values->keys);
    }
    if (schema->options->weight) {
        values->weights = memory_fit(values->weights, &values->weight_capacity, block->count,
                                     sizeof *values->weights);
        values->forms = memory_fit(values->forms, &values->form_capacity, block->count, 1);
    }
    if (field_options_group(schema->options))
        labels_reset(&values->groups, block->count);
    if (schema->options->cluster)
        labels_reset(&values->clusters, block->count);
    memset(values->keys, 0, fields * sizeof *values->keys);
    values->exception_count = 0;
    values->missing_weights = 0;
    values->all_forms = 0;
    values->total_weight = 0;
    values_stop_at(values, block->count);
    return values;
}

static bool annotate(void *context, struct block *block, uint32_t worker)
{
    struct schema *const schema = context;
    if (!schema->settled)
        schema_settle(schema, block);
    struct values *const values = reset(schema, block);
    struct batch batch;
    batch.schema = schema;
    batch.block = block;
    batch.values = values;
    uint64_t eligible = 0;
    for (size_t at = block->first; at < values->stop; at += BATCH) {
        gather(&batch, at, MIN(at + BATCH, block->count), worker);
        if (batch.count > 0 && schema->fields.count > 0)
            read_batch(&batch, eligible);
        eligible += batch.count;
    }
    labels_finish(&values->groups, schema->key);
    labels_finish(&values->clusters, schema->key);
    block->annotated = true;
    return schema->settled;
}

static void free_values(void *context)
{
    struct values *const values = context;
    free(values->weights);
    free(values->forms);
    labels_free(&values->groups);
    labels_free(&values->clusters);
    free(values->exceptions);
    buffer_free(&values->error);
    free(values->keys);
    free(values->cells);
    buffer_free(&values->memory.built);
    buffer_free(&values->memory.scratch);
    buffer_free(&values->name);
    free(values);
}

struct annotator values_annotator(struct schema *schema)
{
    return (struct annotator){annotate, free_values, schema};
}

struct excerpt values_show_name(struct span name)
{
    if (span_equal(name, VALUE_MISSING))
        return excerpt(SPAN("(missing)"));
    uint8_t shown[sizeof(struct excerpt)];
    const size_t size = MIN(name.size, sizeof shown);
    for (size_t i = 0; i < size; i++)
        shown[i] = name.data[i] == '\0' ? ',' : name.data[i];
    return excerpt((struct span){shown, size});
}
