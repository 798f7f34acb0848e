#include "field/schema.h"

#include "log/kinds/marks.h"

#include <stdlib.h>

bool record_is_blank(struct span record)
{
    for (size_t i = 0; i + 1 < record.size; i++)
        if (!byte_is_blank(record.data[i]) && record.data[i] != '\r' && record.data[i] != '\n')
            return false;
    return true;
}

/* Web servers and Zeek put a word of their own before the names: "#Fields: date time". */
static struct span without_caption(const struct splitter *splitter, struct span names,
                                   struct span first)
{
    /* Exchange has a blank after the caption, though commas part the names. */
    if (span_starts(names, SPAN("Fields: ")) && splitter_separator(splitter) == ',')
        return span_from(names, strlen("Fields: "));
    struct span rest = names;
    const struct span caption = cells_next(splitter->cells, &rest);
    const bool is_caption = caption.size > 0 && (caption.data[caption.size - 1] == ':' ||
                                                 span_alike(caption, SPAN("fields")));
    return is_caption && rest.data &&
                   cells_count(splitter->cells, rest) >= cells_count(splitter->cells, first)
               ? rest
               : names;
}

static struct names names_in_header(const struct schema *schema, struct span first)
{
    const struct format *const format = schema->format;
    const struct span record = header_names(&schema->reader->header);
    struct names names = {&schema->splitter, SPAN_NONE, SPAN(""), schema->reader->header_file};
    if (record.size == 0)
        return names;
    names.line = splitter_line(&schema->splitter, record);
    if (format_names_are_prefixed(format)) {
        names.prefix = span_of(format->header_prefix);
        while (span_starts(names.line, names.prefix))
            names.line = span_from(names.line, names.prefix.size);
        names.line =
            without_caption(&schema->splitter, names.line, splitter_line(&schema->splitter, first));
    }
    return names;
}

/* A column counts towards the kind of a whole line and towards a digest. With --kinds=FIELD, it
 * counts only if it is that field. */
static void find_marked_columns(const struct names *names, struct field *field)
{
    struct span rest = names->line;
    for (uint64_t column = 1; rest.data; column++) {
        const struct span name = csv_bare(cells_next(names->splitter->cells, &rest));
        if (field->kind == KIND_OF_KINDS && field->source != FIELD_LINE &&
            (field->source != FIELD_COLUMN || field->index + 1 != column))
            continue;
        if (field->named_columns[STATUS_COLUMN] == 0 && marks_is_status_name(name))
            field->named_columns[STATUS_COLUMN] = column;
        if (field->named_columns[LEVEL_COLUMN] == 0 && marks_is_level_name(name))
            field->named_columns[LEVEL_COLUMN] = column;
    }
}

static void resolve(struct schema *schema, struct span first)
{
    const struct field_options *const options = schema->options;
    struct field_list *const fields = &schema->fields;
    schema->splitter = splitter_new(schema->format, schema->reader->delimiter, first);
    const struct names names = names_in_header(schema, first);
    fields->count = 0;
    if (options->weight)
        names_resolve(&names, options->weight, false, fields);
    if (options->cost)
        names_resolve(&names, options->cost, false, fields);
    schema->groups_from = fields->count;
    if (options->group)
        names_resolve(&names, options->group, true, fields);
    if (options->kinds_field)
        names_resolve(&names, options->kinds_field, false, fields);
    else if (options->kinds)
        field_list_add(fields, (struct field){.source = FIELD_LINE, .limit = SIZE_MAX});
    if (options->kinds) {
        struct field *const field = &fields->list[fields->count - 1];
        field->kind = options->digest ? KIND_OF_DIGEST : KIND_OF_KINDS;
        /* The kind of a whole record is that of its first line and its exceptions. */
        field->source =
            field->source == FIELD_RECORD && field->limit == SIZE_MAX ? FIELD_LINE : field->source;
        find_marked_columns(&names, field);
    }
    schema->clusters_from = fields->count;
    if (options->cluster)
        names_resolve(&names, options->cluster, true, fields);

    /* Where commas part the fields, an unquoted weight of 12,5 becomes two fields. Only the row's
     * having one field too many shows that, so the first row's width is noted. */
    if (schema->groups_from > 0 && fields->list->source == FIELD_COLUMN &&
        splitter_separator(&schema->splitter) == ',')
        schema->width =
            cells_count(schema->splitter.cells, splitter_line(&schema->splitter, first));
}

void schema_begin_pass(struct schema *schema)
{
    /* The names show how the records are split, unless they are in a line with a prefix. Such a
     * comment need not have the records' separator, so then the first record must decide. */
    const struct span names = header_names(&schema->reader->header);
    schema->settled = names.size > 0 && !format_names_are_prefixed(schema->format);
    if (schema->settled)
        resolve(schema, names);
}

void schema_init(struct schema *schema, const struct field_options *given,
                 const struct format *format, const struct reader *reader, struct salt salt)
{
    *schema = (struct schema){.options = given, .format = format, .reader = reader, .salt = salt};
    schema_begin_pass(schema);
}

void schema_free(struct schema *schema)
{
    free(schema->fields.list);
    for (size_t i = 0; i < THREADS_MAX; i++)
        memo_free(schema->memos[i]);
}

bool schema_keeps(const struct schema *schema, struct span record, uint32_t worker)
{
    const uint8_t terminator = record.data[--record.size];
    if (schema->splitter.blank_last)
        record = splitter_whole(&schema->splitter, (struct span){record.data, record.size + 1});
    const bool several =
        schema->splitter.first_line || schema->splitter.cells.splitting == SPLIT_CSV;
    while (record.data) {
        struct span line = several ? span_split(&record, terminator) : record;
        line.size -= line.size > 0 && line.data[line.size - 1] == '\r' && !schema->splitter.keep_cr;
        const bool matches = pattern_matches(schema->options->keep_pattern, worker, line);
        if (matches || !several)
            return matches;
    }
    return false;
}

size_t schema_settle(struct schema *schema, const struct block *block)
{
    for (size_t i = block->first; i < block->count; i++) {
        const struct span record = block_record(block, i);
        schema->splitter = splitter_new(schema->format, schema->reader->delimiter, record);
        const bool kept = schema->options->keep_pattern && schema_keeps(schema, record, 0);
        schema->settled =
            !kept && (!record_is_blank(record) || memchr(record.data, '\t', record.size));
        if (schema->settled) {
            resolve(schema, record);
            return i;
        }
    }
    const struct span names = header_names(&schema->reader->header);
    resolve(schema, names.size > 0 ? names : block_record(block, block->first));
    return block->count;
}
