#include "scan/csv.h"

/* `text` starts with a quote. Returns the size up to and including the closing quote, or 0 if there
 * is none. */
static size_t quoted_size(struct span text)
{
    for (size_t at = 1; at < text.size; at++) {
        if (text.data[at] != '"')
            continue;
        if (++at == text.size || text.data[at] != '"')
            return at;
    }
    return 0;
}

struct span csv_split(struct span *rest, uint8_t delimiter)
{
    const uint8_t *const start = rest->data;
    const size_t quoted = rest->size > 0 && *start == '"' ? quoted_size(*rest) : 0;
    *rest = span_from(*rest, quoted);
    return (struct span){start, quoted + span_split(rest, delimiter).size};
}

struct span csv_field(struct span row, uint8_t delimiter, uint64_t index)
{
    for (; index > 0 && row.data; index--)
        csv_split(&row, delimiter);
    return row.data ? csv_split(&row, delimiter) : SPAN_NONE;
}

size_t csv_row_size(struct span text, uint8_t delimiter, uint8_t terminator)
{
    const uint8_t *const limit = text.data + text.size;
    const uint8_t *end = NULL;
    for (const uint8_t *at = text.data; at < limit;) {
        if (!end || end < at)
            end = memchr(at, terminator, (size_t)(limit - at));
        if (!end)
            break;
        const uint8_t *const quote = memchr(at, '"', (size_t)(end - at));
        if (!quote)
            return (size_t)(end - text.data) + 1;
        /* A quote opens a quoted field only at the start of a field. Elsewhere it is ordinary
         * text. */
        const bool opens = quote == text.data || quote[-1] == delimiter;
        const size_t size = opens ? quoted_size((struct span){quote, (size_t)(limit - quote)}) : 1;
        if (size == 0)
            break;
        at = quote + size;
    }
    return 0;
}

bool csv_is_blank(struct span row, uint8_t delimiter, uint8_t terminator)
{
    const uint8_t other_end = terminator == '\n' ? '\r' : '\n';
    for (size_t i = 0; i < row.size; i++) {
        const uint8_t byte = row.data[i];
        if (byte != delimiter && byte != terminator && byte != other_end && !byte_is_blank(byte))
            return false;
    }
    return true;
}

struct span csv_bare(struct span field)
{
    field = span_trim(field);
    if (field.size < 2 || field.data[0] != '"' || quoted_size(field) != field.size)
        return field;
    return span_trim((struct span){field.data + 1, field.size - 2});
}

struct span csv_value(struct span field, struct buffer *scratch)
{
    const struct span inner = csv_bare(field);
    if (inner.size == span_trim(field).size || !memchr(inner.data, '"', inner.size))
        return inner;
    scratch->size = 0;
    for (size_t at = 0; at < inner.size; at += inner.data[at] == '"' ? 2 : 1)
        buffer_push(scratch, inner.data[at]);
    return buffer_span(scratch);
}

struct span csv_chomp(struct span row)
{
    while (row.size > 0 && (row.data[row.size - 1] == '\n' || row.data[row.size - 1] == '\r'))
        row.size--;
    return row;
}
