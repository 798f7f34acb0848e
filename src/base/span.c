#include "base/span.h"

static const uint8_t slack[BUFFER_SLACK];
const struct span span_empty = {slack, 0};

static uint8_t lower(uint8_t byte)
{
    return byte_is_upper(byte) ? (uint8_t)(byte - 'A' + 'a') : byte;
}

bool span_alike(struct span a, struct span b)
{
    if (a.size != b.size)
        return false;
    for (size_t i = 0; i < a.size; i++)
        if (lower(a.data[i]) != lower(b.data[i]))
            return false;
    return true;
}

struct span span_split(struct span *rest, uint8_t separator)
{
    struct span part = *rest;
    const uint8_t *const end = part.size > 0 ? memchr(part.data, separator, part.size) : NULL;
    if (end) {
        part.size = (size_t)(end - part.data);
        *rest = span_from(*rest, part.size + 1);
    } else {
        *rest = SPAN_NONE;
    }
    return part;
}

bool span_contains(struct span span, struct span part)
{
    while (span_split(&span, *part.data), span.data)
        if (span_starts(span, span_from(part, 1)))
            return true;
    return false;
}

int span_compare(struct span a, struct span b)
{
    const int order = memcmp(a.data, b.data, MIN(a.size, b.size));
    return order != 0 ? order : (a.size > b.size) - (a.size < b.size);
}
