#include "field/key.h"

#include "field/json.h"
#include "field/logfmt.h"
#include "field/unescape.h"
#include "scan/utf8.h"

enum { LISTED_MAX = 12, LISTED_DEPTH = 3, LISTED_SIZE = 60 };

/* From the first {" on, or SPAN_NONE. */
static struct span embedded_json(struct span line)
{
    for (struct span rest = line; rest.data;) {
        span_split(&rest, '{');
        if (span_starts(rest, SPAN("\"")))
            return (struct span){rest.data - 1, rest.size + 1};
    }
    return SPAN_NONE;
}

/* Without its quotes and escapes, if it is a string. */
static struct span unquote(struct span value, struct buffer *scratch)
{
    if (!span_starts(value, SPAN("\"")))
        return value;
    const struct span inside = {value.data + 1, value.size - 2};
    if (!memchr(inside.data, '\\', inside.size))
        return inside;
    scratch->size = 0;
    unescape(inside, scratch);
    return buffer_span(scratch);
}

struct span key_find(struct span line, struct span name, struct buffer *scratch)
{
    if (!utf8_is_valid(line))
        return SPAN_NONE;
    const bool is_json = span_starts(line, SPAN("{"));
    struct span value = is_json ? SPAN_NONE : logfmt_find(line, name);
    if (value.data)
        return unquote(value, scratch);
    struct span rest = is_json ? line : embedded_json(line);
    if (!rest.data || !json_find(&rest, name, &value, scratch) || (is_json && rest.size > 0) ||
        span_equal(value, SPAN("null")))
        return SPAN_NONE;
    return unquote(value, scratch);
}

struct listing {
    struct buffer *into;
    size_t count;
    struct buffer path, scratch;
};

static void list(struct listing *listing, struct span key)
{
    if (listing->count > 0)
        buffer_append(listing->into, SPAN(", "));
    if (listing->count++ == LISTED_MAX) {
        buffer_append(listing->into, SPAN("..."));
        return;
    }
    buffer_push(listing->into, '\'');
    for (size_t i = 0; i < MIN(key.size, LISTED_SIZE); i++)
        buffer_push(listing->into, key.data[i] ? key.data[i] : '?');
    buffer_append(listing->into, key.size > LISTED_SIZE ? SPAN("...'") : SPAN("'"));
}

static void list_members(struct listing *listing, struct span object, size_t depth)
{
    const size_t prefix = listing->path.size;
    struct span key;
    struct span value;
    while (listing->count <= LISTED_MAX && json_next(&object, &key, &value, &listing->scratch)) {
        listing->path.size = prefix;
        unescape(key, &listing->path);
        const size_t before = listing->count;
        if (value.data[0] == '{' && depth < LISTED_DEPTH) {
            const size_t size = listing->path.size;
            buffer_push(&listing->path, '.');
            list_members(listing, value, depth + 1);
            listing->path.size = size;
        }
        if (listing->count == before)
            list(listing, buffer_span(&listing->path));
    }
}

void key_list(struct span line, struct buffer *into)
{
    if (!utf8_is_valid(line))
        return;
    struct listing listing = {.into = into};
    const bool is_json = span_starts(line, SPAN("{"));
    struct span key;
    for (struct span rest = line;
         !is_json && listing.count <= LISTED_MAX && logfmt_next(&rest, &key);)
        list(&listing, key);

    const struct span object = is_json ? line : embedded_json(line);
    struct span rest = object;
    if (object.data && json_find(&rest, span_empty, &key, &listing.scratch) &&
        !(is_json && rest.size > 0))
        list_members(&listing, (struct span){object.data, object.size - rest.size}, 1);
    buffer_free(&listing.path);
    buffer_free(&listing.scratch);
}
