#include "field/field.h"

#include "field/property.h"
#include "scan/colour.h"

void field_memory_free(struct field_memory *memory)
{
    buffer_free(&memory->built);
    buffer_free(&memory->scratch);
    kinds_free(&memory->kinds);
}

void field_memory_reset(struct field_memory *memory, const struct span *lines, size_t count,
                        size_t field_count)
{
    const struct span last = lines[count - 1];
    const size_t size = (size_t)(last.data + last.size - lines->data);
    /* A value is built only if it has quotes or colour codes, and none is longer
     * than its line. */
    const bool may_build =
        size < MIB || memchr(lines->data, '"', size) || memchr(lines->data, COLOUR_ESCAPE, size);
    const uint64_t room = (may_build ? field_count : 0) * (uint64_t)size + KIB;
    memory->built.size = 0;
    buffer_reserve(&memory->built, (size_t)MIN(room, SIZE_MAX));
}

/* If `value` is in the scratch buffer, returns a copy that outlasts the next value. */
static struct span keep(struct field_memory *memory, struct span value)
{
    if (!value.data || value.data != memory->scratch.data)
        return value;
    const size_t start = memory->built.size;
    buffer_append(&memory->built, value);
    return span_from(buffer_span(&memory->built), start);
}

static struct span cut_short(const struct field *field, struct span value)
{
    return (struct span){value.data, MIN(value.size, field->limit)};
}

/* A quick test of whether the line could have a property whose name is the field's whole text,
 * including the ":N". A backslash counts, since an escape could spell any name. */
static bool may_spell(struct span line, const struct field *field)
{
    const struct span suffix = span_from(field->text, field->name.size - 1);
    for (struct span rest = line; span_split(&rest, ':'), rest.data;)
        if (rest.data - line.data >= 2 && rest.data[-2] == *suffix.data &&
            span_starts((struct span){rest.data - 2, rest.size + 2}, suffix))
            return true;
    return memchr(line.data, '\\', line.size) != NULL;
}

static struct span read_property(const struct field *field, struct span line,
                                 struct field_memory *memory)
{
    const bool whole = field->limit < SIZE_MAX && may_spell(line, field);
    const struct span value =
        whole ? property_find(line, field->text, &memory->scratch) : SPAN_NONE;
    return keep(memory, value.data
                            ? value
                            : cut_short(field, property_find(line, field->name, &memory->scratch)));
}

static void read_column(const struct field *field, const struct splitter *splitter,
                        const struct span *lines, size_t count, struct span *values,
                        struct field_memory *memory)
{
    kernel_chosen()->column(lines, count, splitter->cells.splitting, splitter->cells.delimiter,
                            field->index, values);
    for (struct span *value = values; value < values + count; value++) {
        /* Most cells have neither blanks nor a quote at their ends. */
        if (value->size > 0 && (value->data[0] <= '"' || value->data[value->size - 1] <= ' '))
            *value = keep(memory, csv_value(*value, &memory->scratch));
    }
    for (size_t i = 0; field->limit < SIZE_MAX && i < count; i++)
        values[i] = cut_short(field, values[i]);
}

void field_read(const struct field *field, const struct splitter *splitter,
                const struct span *lines, size_t count, struct span *values,
                struct field_memory *memory)
{
    if (field->source == FIELD_COLUMN)
        read_column(field, splitter, lines, count, values, memory);
    for (size_t i = 0; field->source != FIELD_COLUMN && i < count; i++)
        values[i] = field->source == FIELD_PROPERTY ? read_property(field, lines[i], memory)
                                                    : cut_short(field, lines[i]);
}

/* Returns the value of a column that the header names as a status or a level, which may be empty.
 */
static ALWAYS_INLINE struct span named_cell(const struct splitter *splitter, struct span line,
                                            uint64_t column, struct buffer *scratch)
{
    if (column == 0)
        return SPAN_NONE;
    struct span value;
    kernel_chosen()->column(&line, 1, splitter->cells.splitting, splitter->cells.delimiter,
                            column - 1, &value);
    value = value.size > 0 ? csv_value(value, scratch) : span_empty;
    /* pandas writes whole numbers as 200.0 if the column has a gap. */
    value.size -= span_ends(value, SPAN(".0")) ? 2 : 0;
    return value;
}

/* In a table, only the header says that a number is a status or a level. So the cell is read with
 * its name before it, as a key would be. */
static const char cell_keys[NAMED_COLUMNS][2 * BUFFER_SLACK] = {"status=", "level="};

void field_name_cells(const struct field *field, const struct splitter *splitter, struct span line,
                      struct buffer *scratch, struct buffer *into)
{
    for (size_t i = NAMED_COLUMNS; i-- > 0;) {
        const struct span value = named_cell(splitter, line, field->named_columns[i], scratch);
        if (value.size == 0)
            continue;
        buffer_append(into, span_of(cell_keys[i]));
        buffer_append(into, value);
        buffer_push(into, ' ');
    }
}

void field_find_kinds(const struct field *field, const struct splitter *splitter,
                      const struct span *records, const struct span *lines, size_t count,
                      struct span *values, struct field_memory *memory)
{
    struct kinds *const kinds = &memory->kinds;
    for (size_t i = 0; i < count; i++) {
        kinds_add_line(kinds, values[i].data ? values[i] : span_empty);
        for (size_t n = 0; n < NAMED_COLUMNS; n++) {
            const struct span value =
                named_cell(splitter, lines[i], field->named_columns[n], &memory->scratch);
            if (value.size > 0 && byte_is_digit(*value.data)) {
                kinds_add(kinds, ROLE_DETAIL, span_of(cell_keys[n]));
                kinds_extend(kinds, value);
            }
        }
        /* The later lines start with the end of the first, which makes one empty line. */
        const size_t size = records[i].size - 1;
        if (size > lines[i].size + 1 && field->source == FIELD_LINE)
            kinds_add_later(kinds, span_from((struct span){records[i].data, size}, lines[i].size),
                            records[i].data[size]);
        kinds_end_record(kinds);
    }

    struct span names[FIELD_RECORDS_MAX];
    kinds_read(kinds, names);
    for (size_t i = 0; i < count; i++)
        values[i] = values[i].data ? names[i] : SPAN_NONE;
}
