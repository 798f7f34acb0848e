#include "field/property.h"

#include "field/json.h"
#include "field/logfmt.h"
#include "scan/colour.h"
#include "scan/unescape.h"

enum { LISTED_MAX = 12, LISTED_DEPTH = 3, LISTED_SIZE = 60 };

static struct span past_white_space(struct span text)
{
    while (text.size > 0 && (byte_is_blank(*text.data) || *text.data == '\n' || *text.data == '\r'))
        text = span_from(text, 1);
    return text;
}

/* Whether the text after an opening brace is that of a JSON object. After white space it takes a
 * key and its colon to show that, since messages also have lists such as { "a", "b" }. */
static bool opens_object(struct span inside)
{
    struct span rest = past_white_space(inside);
    if (rest.size == inside.size || !span_starts(rest, SPAN("\"")))
        return span_starts(rest, SPAN("\""));
    size_t at = 1;
    while (at < rest.size && rest.data[at] != '"')
        at += rest.data[at] == '\\' ? 2 : 1;
    return at < rest.size && span_starts(past_white_space(span_from(rest, at + 1)), SPAN(":"));
}

/* The line from its first JSON object on, or SPAN_NONE. */
static struct span embedded_json(struct span line)
{
    for (struct span rest = line; span_split(&rest, '{'), rest.data;)
        if (opens_object(rest))
            return (struct span){rest.data - 1, rest.size + 1};
    return SPAN_NONE;
}

/* Returns a string value without its quotes and escapes, and any other value as it is. */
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

/* Colour codes may stand on either side of a name, its equals sign or its value, so the search is
 * made in a copy of the line without them. The value ends up as the contents of `scratch`. */
static struct span find_in_coloured(struct span line, struct span name, struct buffer *scratch)
{
    /* With room for both the copy and the unescaped value, the copy does not move. */
    scratch->size = 0;
    buffer_reserve(scratch, 2 * line.size);
    colour_strip(line, scratch);
    const size_t copy_size = scratch->size;
    const struct span value = logfmt_find(buffer_span(scratch), name);
    if (!value.data)
        return SPAN_NONE;
    if (span_starts(value, SPAN("\"")))
        unescape((struct span){value.data + 1, value.size - 2}, scratch);
    else
        buffer_append(scratch, value);
    buffer_drop(scratch, copy_size);
    return buffer_span(scratch);
}

/* A line that starts with a brace is JSON, unless a name and an equals sign follow, as when Java
 * prints a map: {id=7, x=1}. */
static bool is_json_line(struct span line)
{
    return span_starts(line, SPAN("{")) && !logfmt_starts_with_pair(span_from(line, 1));
}

struct span property_find(struct span line, struct span name, struct buffer *scratch)
{
    const bool is_json = is_json_line(line);
    struct span value = SPAN_NONE;
    if (!is_json && memchr(line.data, COLOUR_ESCAPE, line.size))
        value = find_in_coloured(line, name, scratch);
    else if (!is_json)
        value = unquote(logfmt_find(line, name), scratch);
    if (value.data)
        return value;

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

static void list(struct listing *listing, struct span member)
{
    if (listing->count > 0)
        buffer_append(listing->into, SPAN(", "));
    if (listing->count++ == LISTED_MAX) {
        buffer_append(listing->into, SPAN("..."));
        return;
    }
    buffer_push(listing->into, '\'');
    for (size_t i = 0; i < MIN(member.size, LISTED_SIZE); i++)
        buffer_push(listing->into, member.data[i] ? member.data[i] : '?');
    buffer_append(listing->into, member.size > LISTED_SIZE ? SPAN("...'") : SPAN("'"));
}

/* The walk through JSON needs a text that ends in a closing brace. */
static struct span through_last_brace(struct span text)
{
    while (!span_ends(text, SPAN("}")))
        text.size--;
    return text;
}

static void list_members(struct listing *listing, struct span object, size_t depth)
{
    const size_t prefix = listing->path.size;
    struct span member;
    struct span value;
    while (listing->count <= LISTED_MAX && json_next(&object, &member, &value, &listing->scratch)) {
        listing->path.size = prefix;
        unescape(member, &listing->path);
        const size_t before = listing->count;
        /* The first object of an array stands for all of them. */
        const bool is_array = value.data[0] == '[';
        const struct span inner = is_array ? past_white_space(span_from(value, 1)) : value;
        if (inner.data[0] == '{' && depth < LISTED_DEPTH) {
            const size_t size = listing->path.size;
            buffer_append(&listing->path, is_array ? SPAN(".0.") : SPAN("."));
            list_members(listing, through_last_brace(inner), depth + 1);
            listing->path.size = size;
        }
        if (listing->count == before)
            list(listing, buffer_span(&listing->path));
    }
}

void property_list(struct span line, struct buffer *into)
{
    struct listing listing = {.into = into};
    const bool is_json = is_json_line(line);
    struct span member;
    colour_strip(line, &listing.scratch);
    for (struct span rest = buffer_span(&listing.scratch);
         !is_json && listing.count <= LISTED_MAX && logfmt_next(&rest, &member);)
        list(&listing, member);

    const struct span object = is_json ? line : embedded_json(line);
    struct span rest = object;
    if (object.data && json_find(&rest, span_empty, &member, &listing.scratch) &&
        !(is_json && rest.size > 0))
        list_members(&listing, (struct span){object.data, object.size - rest.size}, 1);
    buffer_free(&listing.path);
    buffer_free(&listing.scratch);
}
