#include "field/values.h"

#include "log/kinds/trace.h"
#include "os/memory.h"

#include <inttypes.h>
#include <stdlib.h>

/* Records are read this many at a time, with one short loop for each step. That lets the processor
 * overlap the work on several records, which one long loop would not. */
enum { SLICE = FIELD_RECORDS_MAX };

/* A name is its fields with NULs between them. In a field, ESCAPE comes before each NUL or ESCAPE,
 * so different fields never give the same name. A lone column is taken as it is. */
enum { ESCAPE = 1 };

/* Some records of a block, less those that have turned out not to be eligible. */
struct slice {
    const struct schema *schema;
    const struct block *block;
    struct values *values;
    size_t settled_from; /* The schema's separator applies from the record with this index on. */
    size_t count;
    uint32_t indexes[SLICE];
    struct span lines[SLICE];
};

static struct span *cells_of(const struct slice *slice, size_t field)
{
    return slice->values->cells + field * SLICE;
}

struct buffer *values_stop_at(struct values *values, size_t index)
{
    values->stop = index;
    values->error.size = 0;
    values->may_be_header = false;
    values->hint = "";
    return &values->error;
}

static struct buffer *stop_at(struct slice *slice, size_t i)
{
    slice->count = i;
    return values_stop_at(slice->values, slice->indexes[i]);
}

static bool lacks_a_column(const struct slice *slice, size_t index, struct span line)
{
    const struct schema *const schema = slice->schema;
    const struct splitter splitter = index < slice->settled_from
                                         ? splitter_new(schema->format, schema->reader->delimiter,
                                                        block_record(slice->block, index))
                                         : schema->splitter;
    const size_t count = cells_count(splitter.cells, line);
    for (size_t i = 0; i < schema->fields.count; i++)
        if (schema->fields.list[i].source == FIELD_COLUMN && schema->fields.list[i].index >= count)
            return true;
    return false;
}

static void gather(struct slice *slice, size_t from, size_t to, uint32_t worker)
{
    const struct schema *const schema = slice->schema;
    const struct splitter splitter = schema->splitter;
    const bool keeps = schema->options->keep_pattern != NULL;
    struct values *const values = slice->values;
    size_t count = 0;
    for (size_t index = from; index < to; index++) {
        const struct span record = block_record(slice->block, index);
        const struct span line = splitter_line(&splitter, record);
        const bool kept = keeps && schema_keeps(schema, record, worker);
        if (kept || (*record.data <= ' ' && !schema->options->splits && record_is_blank(record) &&
                     lacks_a_column(slice, index, line))) {
            values->ineligible = memory_fit(values->ineligible, &values->ineligible_capacity,
                                            values->ineligible_count, sizeof *values->ineligible);
            values->ineligible[values->ineligible_count++] =
                (struct ineligible){(uint32_t)index, kept ? KEPT : BLANK};
        } else {
            slice->indexes[count] = (uint32_t)index;
            slice->lines[count++] = line;
        }
    }
    slice->count = count;
}

static void tally_field(const struct slice *slice, size_t field)
{
    struct field_tally *const tally = &slice->values->tallies[field];
    const struct span *const cells = cells_of(slice, field);
    size_t having = 0;
    for (size_t i = 0; i < slice->count; i++)
        having += cells[i].data != NULL;

    /* Under --split a blank line is eligible, and it is no surprise that it has no columns. */
    const bool is_column = slice->schema->fields.list[field].source == FIELD_COLUMN;
    bool any_has = tally->having > 0;
    for (size_t i = 0; having < slice->count && i < slice->count; i++) {
        any_has |= cells[i].data != NULL;
        if (cells[i].data ||
            (is_column && record_is_blank(block_record(slice->block, slice->indexes[i]))))
            continue;
        if (tally->lacking++ == 0)
            tally->first_lacking = slice->indexes[i];
        tally->lacking_at_start += !any_has;
    }
    tally->having += having;
}

static void find_kinds(const struct slice *slice, size_t field)
{
    struct span records[SLICE];
    for (size_t i = 0; i < slice->count; i++) {
        records[i] = block_record(slice->block, slice->indexes[i]);
        if (*records[i].data <= '#')
            slice->values->frame_lines += trace_frame_lines(slice->lines[i]);
    }
    field_find_kinds(&slice->schema->fields.list[field], &slice->schema->splitter, records,
                     slice->lines, slice->count, cells_of(slice, field), &slice->values->memory);
}

static void add_log_lines(const struct slice *slice, size_t index)
{
    const struct schema *const schema = slice->schema;
    const struct field *const field = &schema->fields.list[index];
    const struct span *const cells = cells_of(slice, index);
    struct values *const values = slice->values;
    struct log_record record = {.is_one_line = schema->format->type == &format_lines};
    for (size_t i = 0; i < slice->count; i++) {
        record.index = slice->indexes[i];
        record.text = block_record(slice->block, record.index);
        record.line = slice->lines[i];
        if (field->source != FIELD_LINE)
            record.field = cells[i].data ? cells[i] : span_empty;
        if (field->named_columns[STATUS_COLUMN] > 0 || field->named_columns[LEVEL_COLUMN] > 0) {
            values->name.size = 0;
            field_name_cells(field, &schema->splitter, record.line, &values->memory.scratch,
                             &values->name);
            record.cells = buffer_span(&values->name);
        }
        log_lines_add(&values->log, &record);
    }
}

static void check_width(struct slice *slice)
{
    const struct schema *const schema = slice->schema;
    struct span extra[SLICE];
    kernel_chosen()->column(slice->lines, slice->count, schema->splitter.cells.splitting, ',',
                            schema->width, extra);
    for (size_t i = 0; i < slice->count; i++) {
        const struct span line = slice->lines[i];
        if (extra[i].size > 0 && csv_bare(extra[i]).size > 0)
            buffer_format(
                stop_at(slice, i), "'%s' has more than the %" PRIu64 " fields of the first row; %s",
                excerpt(line).text, schema->width,
                schema->splitter.cells.splitting != SPLIT_CSV && memchr(line.data, '"', line.size)
                    ? "for quoted fields, use --csv"
                    : "if a number has a comma in it, put it in quotes and use --csv");
    }
}

static void read_amounts(struct slice *slice, size_t field)
{
    const struct schema *const schema = slice->schema;
    const bool is_column = schema->fields.list[field].source == FIELD_COLUMN;
    const struct weight_rule rule = {schema->options->decimal_mark, schema->options->negative};
    struct values *const values = slice->values;
    struct amounts *const amounts = &values->amounts[schema_amounts_of(schema, field)];
    const struct span *const cells = cells_of(slice, field);
    double total = 0;
    uint8_t forms = 0;
    for (size_t i = 0; i < slice->count; i++) {
        double weight = 0;
        uint8_t form = 0;
        const char *const problem =
            cells[i].data ? weight_read(cells[i], rule, &weight, &form) : NULL;
        if (problem) {
            buffer_format(stop_at(slice, i), "the %s '%s' %s", schema_amount_noun(schema, field),
                          excerpt(cells[i]).text, problem);
            values->may_be_header = is_column && cells[i].data[0] > '9';
            values->hint = is_column ? splitter_hint(&schema->splitter, slice->lines[i]) : "";
        }
        amounts->of[slice->indexes[i]] = weight;
        amounts->forms[slice->indexes[i]] = form;
        amounts->missing += form == FORM_MISSING;
        amounts->zeros += weight <= 0;
        forms |= form;
        total += weight;
    }
    amounts->all_forms |= forms;
    amounts->total += total;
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

/* Joins the fields from `from` to `to` - 1 of record `i` into a name, and returns its label. */
static uint32_t build_name(struct slice *slice, size_t i, size_t from, size_t to,
                           struct labels *labels)
{
    struct buffer *const name = &slice->values->name;
    bool lacking = false;
    name->size = 0;
    for (size_t at = from; at < to; at++) {
        const struct span value = cells_of(slice, at)[i];
        if (at > from)
            buffer_push(name, '\0');
        if (value.data)
            append_escaped(name, value);
        else
            buffer_append(name, VALUE_MISSING);
        lacking |= !value.data;
    }
    return lacking && labels == &slice->values->clusters ? LABEL_NONE
                                                         : labels_find(labels, buffer_span(name));
}

static void read_names(struct slice *slice, size_t from, size_t to, struct labels *labels)
{
    const struct span *const cells = cells_of(slice, from);
    const bool is_property = slice->schema->fields.list[from].source == FIELD_PROPERTY;
    for (size_t i = 0; i < slice->count; i++) {
        const bool as_it_is = to - from == 1 && cells[i].data &&
                              !(is_property && cells[i].size > 0 && *cells[i].data == ESCAPE);
        labels->of[slice->indexes[i]] =
            as_it_is ? labels_find(labels, cells[i]) : build_name(slice, i, from, to, labels);
    }
}

static void count_empty_clusters(const struct slice *slice)
{
    const struct schema *const schema = slice->schema;
    for (size_t i = 0; i < slice->count; i++) {
        size_t field = schema->clusters_from;
        while (field < schema->fields.count && cells_of(slice, field)[i].size == 0 &&
               cells_of(slice, field)[i].data)
            field++;
        slice->values->empty_clusters += field == schema->fields.count;
    }
}

static void read_slice(struct slice *slice)
{
    const struct schema *const schema = slice->schema;
    const struct field_list *const fields = &schema->fields;
    struct values *const values = slice->values;
    struct span parts[SLICE];
    for (size_t i = 0; schema->splitter.first_line && i < slice->count; i++)
        parts[i] = splitter_property_text(&schema->splitter,
                                          block_record(slice->block, slice->indexes[i]));
    const struct span *const texts = schema->splitter.first_line ? parts : slice->lines;
    field_memory_reset(&values->memory, texts, slice->count, fields->count);
    for (size_t i = 0; i < fields->count; i++) {
        const bool is_property = fields->list[i].source == FIELD_PROPERTY;
        const bool is_whole = fields->list[i].source == FIELD_RECORD;
        struct span *const cells = cells_of(slice, i);
        for (size_t at = 0; is_whole && at < slice->count; at++)
            cells[at] =
                splitter_whole(&schema->splitter, block_record(slice->block, slice->indexes[at]));
        field_read(&fields->list[i], &schema->splitter,
                   is_whole      ? cells
                   : is_property ? texts
                                 : slice->lines,
                   slice->count, cells, &values->memory);
        tally_field(slice, i);
        if (fields->list[i].kind == KIND_OF_KINDS)
            find_kinds(slice, i);
        if (fields->list[i].kind == KIND_OF_DIGEST)
            add_log_lines(slice, i);
    }
    if (schema->width > 0)
        check_width(slice);
    for (size_t i = 0; i < schema->groups_from; i++)
        read_amounts(slice, i);
    if (schema->clusters_from > schema->groups_from && !schema->options->digest)
        read_names(slice, schema->groups_from, schema->clusters_from, &values->groups);
    if (fields->count > schema->clusters_from) {
        read_names(slice, schema->clusters_from, fields->count, &values->clusters);
        count_empty_clusters(slice);
    }
}

static struct values *reset(const struct schema *schema, struct block *block)
{
    const size_t fields = schema->fields.count;
    struct values *values = block->values;
    if (!values)
        block->values = values = memory_new(1, sizeof *values);
    values->cells =
        memory_fit(values->cells, &values->cell_capacity, fields * SLICE, sizeof *values->cells);
    values->tallies =
        memory_fit(values->tallies, &values->tally_capacity, fields, sizeof *values->tallies);
    for (size_t i = 0; i < schema->groups_from; i++) {
        struct amounts *const amounts = &values->amounts[schema_amounts_of(schema, i)];
        amounts->of =
            memory_fit(amounts->of, &amounts->capacity, block->count, sizeof *amounts->of);
        amounts->forms = memory_fit(amounts->forms, &amounts->form_capacity, block->count, 1);
        amounts->all_forms = 0;
        amounts->missing = amounts->zeros = 0;
        amounts->total = 0;
    }
    if (field_options_group(schema->options) && !schema->options->digest)
        labels_reset(&values->groups, block->count);
    if (schema->options->cluster)
        labels_reset(&values->clusters, block->count);
    memset(values->tallies, 0, fields * sizeof *values->tallies);
    values->ineligible_count = 0;
    values->frame_lines = values->empty_clusters = 0;
    values_stop_at(values, block->count);
    return values;
}

static bool annotate(void *context, struct block *block, uint32_t worker)
{
    struct schema *const schema = context;
    struct slice slice;
    slice.settled_from = schema->settled ? 0 : schema_settle(schema, block);
    struct values *const values = reset(schema, block);
    if (schema->options->digest) {
        schema->memos[worker] =
            schema->memos[worker] ? schema->memos[worker] : memo_new(schema->salt);
        log_lines_reset(&values->log, schema->memos[worker], block->text.data, block->count);
    }
    slice.schema = schema;
    slice.block = block;
    slice.values = values;
    for (size_t at = block->first; at < values->stop; at += SLICE) {
        gather(&slice, at, MIN(at + SLICE, block->count), worker);
        if (slice.count > 0 && schema->fields.count > 0)
            read_slice(&slice);
    }
    labels_finish(&values->groups, schema->salt);
    labels_finish(&values->clusters, schema->salt);
    block->annotated = true;
    return schema->settled;
}

static void free_values(void *context)
{
    struct values *const values = context;
    for (size_t i = 0; i < AMOUNTS_COUNT; i++) {
        free(values->amounts[i].of);
        free(values->amounts[i].forms);
    }
    labels_free(&values->groups);
    labels_free(&values->clusters);
    log_lines_free(&values->log);
    free(values->ineligible);
    buffer_free(&values->error);
    free(values->tallies);
    free(values->cells);
    field_memory_free(&values->memory);
    buffer_free(&values->name);
    free(values);
}

struct annotator values_annotator(struct schema *schema)
{
    return (struct annotator){annotate, free_values, schema};
}

struct excerpt values_show_name(struct span name)
{
    static const char missing[] = "(missing)";
    uint8_t shown[sizeof(struct excerpt) + sizeof missing];
    size_t size = 0;
    while (name.size > 0 && size < sizeof(struct excerpt)) {
        const bool is_missing = span_starts(name, VALUE_MISSING);
        const bool is_escaped = name.size > 1 && *name.data == ESCAPE && name.data[1] <= ESCAPE;
        if (is_missing)
            memcpy(shown + size, missing, sizeof missing);
        else
            shown[size] = *name.data == '\0' ? ',' : name.data[is_escaped];
        size += is_missing ? strlen(missing) : 1;
        name = span_from(name, is_missing || is_escaped ? 2 : 1);
    }
    return excerpt((struct span){shown, size});
}
