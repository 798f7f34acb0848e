#include "field/logfmt.h"

#include "scan/masks.h"

static bool opens_quotes(struct span line, size_t at)
{
    const uint8_t before = at > 0 ? line.data[at - 1] : ' ';
    return !byte_is_digit(before) && (uint8_t)((before | 0x20) - 'a') >= 26;
}

/* Where the quotes that open at `at` end, or 0 if they never do. */
static size_t past_quotes(struct span line, size_t at)
{
    for (at++; at < line.size; at += line.data[at] == '\\' ? 2 : 1)
        if (line.data[at] == '"')
            return at + 1;
    return 0;
}

static bool follows_name(struct span line, size_t equals, struct span name)
{
    const size_t start = equals - name.size;
    return equals >= name.size && (start == 0 || byte_is_blank(line.data[start - 1])) &&
           span_starts(span_from(line, start), name);
}

/* Where the value of `name` starts, or 0. */
static ALWAYS_INLINE size_t search(const struct masks *masks, struct span line, struct span name)
{
    size_t found = 0;
    size_t opened = SIZE_MAX;  /* the quote that is open */
    size_t escaped = SIZE_MAX; /* the byte after the last backslash that counts */
    uint64_t carry = 0;
    for (size_t base = 0; base < line.size; base += MASK_BYTES) {
        const uint8_t *const block = line.data + base;
        const uint64_t name_ends = masks->match(block, name.data[name.size - 1]);
        uint64_t events = masks->match(block, '"') | masks->match(block, '\\') |
                          (masks->match(block, '=') & (name_ends << 1 | carry));
        carry = name_ends >> 63;
        for (events &= mask_valid(line.size - base); events != 0; events &= events - 1) {
            const size_t at = base + bits_lowest(events);
            const uint8_t byte = line.data[at];
            if (opened != SIZE_MAX) {
                if (at != escaped && byte == '"')
                    opened = SIZE_MAX;
                else if (at != escaped && byte == '\\')
                    escaped = at + 1;
            } else if (byte == '"' && opens_quotes(line, at)) {
                opened = at;
            } else if (byte == '=' && !found && follows_name(line, at, name)) {
                found = at + 1;
            }
        }
    }
    return found && opened != SIZE_MAX && line.data[opened - 1] == '=' ? 0 : found;
}

#define VARIANT(set, target, simd)                                                                 \
    target static size_t search_##set(struct span line, struct span name)                          \
    {                                                                                              \
        return search(&masks_##set, line, name);                                                   \
    }
#define ENTRY(set, target, simd) [simd] = search_##set,
FOR_EACH_SIMD(VARIANT)

struct span logfmt_find(struct span line, struct span name)
{
    static size_t (*const variants[SIMD_COUNT])(struct span, struct span) = {FOR_EACH_SIMD(ENTRY)};
    const size_t start = name.size > 0 ? variants[simd_chosen](line, name) : 0;
    if (start == 0)
        return SPAN_NONE;
    size_t end = start;
    if (start < line.size && line.data[start] == '"')
        end = past_quotes(line, start);
    else
        while (end < line.size && !byte_is_blank(line.data[end]))
            end++;
    return (struct span){line.data + start, end - start};
}

bool logfmt_next(struct span *rest, struct span *name)
{
    *name = SPAN_NONE;
    size_t start = 0; /* of the word, while it could be a name */
    size_t at = 0;
    for (; at < rest->size && !(name->data && byte_is_blank(rest->data[at])); at++) {
        const uint8_t byte = rest->data[at];
        if (byte == '=' && start < at)
            *name = (struct span){rest->data + start, at - start};
        if (byte == '=' || byte == '"')
            start = SIZE_MAX;
        if (byte_is_blank(byte))
            start = at + 1;
        if (byte == '"' && opens_quotes(*rest, at)) {
            const size_t end = past_quotes(*rest, at);
            at = (end > 0 ? end : rest->size) - 1;
        }
    }
    *rest = span_from(*rest, at);
    return name->data;
}
