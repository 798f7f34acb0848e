#include "input/detect/header.h"

#include "scan/csv.h"

/* Removes and returns the first byte, reading CRLF and CR as LF. */
static uint8_t next_byte(struct span *text)
{
    const uint8_t byte = text->data[0];
    *text = span_from(*text, span_starts(*text, SPAN("\r\n")) ? 2 : 1);
    return byte == '\r' ? '\n' : byte;
}

bool header_same(struct span a, struct span b)
{
    while (a.size > 0 && b.size > 0)
        if (next_byte(&a) != next_byte(&b))
            return false;
    return a.size == b.size;
}

/* A name as it is written, without the quotes round it. */
struct name {
    struct span text;
    bool quoted; /* If true, the quotes within `text` are doubled. */
};

static struct name next_name(struct span *rest, uint8_t delimiter)
{
    const struct span field = span_trim(csv_split(rest, delimiter));
    const struct span text = csv_bare(field);
    return (struct name){text, text.size < field.size};
}

static uint8_t next_in_name(struct name *name)
{
    if (name->quoted && span_starts(name->text, SPAN("\"\"")))
        name->text = span_from(name->text, 1);
    return next_byte(&name->text);
}

static bool same_name(struct name a, struct name b)
{
    while (a.text.size > 0 && b.text.size > 0)
        if (next_in_name(&a) != next_in_name(&b))
            return false;
    return a.text.size == b.text.size;
}

bool header_same_names(struct span a, struct span b, uint8_t delimiter)
{
    a = csv_chomp(a);
    b = csv_chomp(b);
    while (a.data && b.data)
        if (!same_name(next_name(&a, delimiter), next_name(&b, delimiter)))
            return false;
    return !a.data && !b.data;
}
