#include "run/columns.h"

void columns_init(struct columns *columns, struct layout layout, bool part, bool stands_for)
{
    *columns = (struct columns){.part = part,
                                .stands_for = stands_for,
                                .given = layout,
                                .layout = part || stands_for ? (struct layout){0} : layout};
}

void columns_free(struct columns *columns)
{
    buffer_free(&columns->joined);
    buffer_free(&columns->last_text);
}

/* Appends a column and its separator. Text that contains the separator is put in quotes, which
 * happens only in CSV, where -d may give any byte. Added columns never contain a quote, so nothing
 * needs escaping. */
static inline void put(struct buffer *into, struct span text, uint8_t separator)
{
    bool quoted = false;
    for (size_t i = 0; i < text.size; i++)
        quoted |= text.data[i] == separator;
    if (quoted)
        buffer_push(into, '"');
    buffer_append(into, text);
    if (quoted)
        buffer_push(into, '"');
    buffer_push(into, separator);
}

void columns_put_names(const struct columns *columns, struct buffer *into)
{
    const uint8_t separator = columns->given.separator;
    if (columns->part)
        put(into, SPAN("part"), separator);
    if (columns->given.numbered)
        put(into, SPAN("record"), separator);
    if (columns->stands_for)
        put(into, SPAN("stands_for"), separator);
}

static struct span spell(struct columns *columns, double value)
{
    if (value != columns->last_value || columns->last_text.size == 0) {
        const bool whole = value >= 0x1p53 || value == (double)(int64_t)value;
        columns->last_value = value;
        columns->last_text.size = 0;
        buffer_format(&columns->last_text, whole ? "%.0f" : "%.10g", value);
    }
    return buffer_span(&columns->last_text);
}

static void put_layout(struct buffer *into, struct layout layout, uint64_t number)
{
    into->size += layout_prefix(&layout, number, buffer_reserve(into, LAYOUT_EXTRA));
}

struct span columns_join(struct columns *columns, struct span part, struct record record,
                         double stands_for)
{
    const struct layout given = columns->given;
    struct buffer *const joined = &columns->joined;
    joined->size = 0;
    if (columns->part)
        put(joined, part, given.separator);
    if (given.numbered)
        put_layout(joined, (struct layout){.numbered = true, .separator = given.separator},
                   record.number);
    if (columns->stands_for)
        put(joined, spell(columns, stands_for), given.separator);
    if (given.range)
        put_layout(joined, (struct layout){.range = given.range, .terminator = given.terminator},
                   record.number);
    buffer_append(joined, record.text);
    return buffer_span(joined);
}
