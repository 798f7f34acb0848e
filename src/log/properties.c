#include "log/properties.h"

#include "log/vocabulary.h"
#include "scan/colour.h"
#include "scan/unescape.h"

enum { DEPTH_MAX = 16 };

static struct span between(const uint8_t *start, const uint8_t *end)
{
    return (struct span){start, (size_t)(end - start)};
}

static void add_text(struct parts *parts, struct span text)
{
    if (text.size > 0)
        parts->list[parts->count++] = (struct part){text, SPAN_NONE, text, span_empty, 0};
}

/* There must be room for a property, for free text before it, and for the rest of the line. */
static bool has_room(const struct parts *parts)
{
    return parts->count + 3 <= PARTS_MAX;
}

/* Removes a value from the start of `*rest`, and returns it without its quotes. A value that has no
 * quotes ends at a blank or, in JSON, at a comma or a closing bracket. */
static struct span take_value(struct span *rest, bool in_json)
{
    const bool quoted = span_starts(*rest, SPAN("\""));
    size_t end = quoted;
    if (quoted) {
        while (end < rest->size && rest->data[end] != '"')
            end += rest->data[end] == '\\' ? 2 : 1;
    } else {
        while (end < rest->size && !byte_is_blank(rest->data[end]) &&
               !(in_json && byte_is_among(rest->data[end], ",]}")))
            end++;
    }
    end = MIN(end, rest->size);
    const struct span value = {rest->data + quoted, end - quoted};
    *rest = span_from(*rest, MIN(end + quoted, rest->size));
    return value;
}

/* Reads the object that starts `rest`, and returns what follows it. */
static struct span add_object(struct parts *parts, struct span rest)
{
    struct span keys[DEPTH_MAX + 1] = {span_empty}; /* The latest key at each depth. */
    const uint8_t *key_start = NULL;                /* Of a key that has yet to get its value. */
    uint32_t depth = 0;
    do {
        const uint8_t *const start = rest.data;
        const uint32_t level = MIN(depth, DEPTH_MAX);
        if (byte_is_among(*start, "{[]},: \t")) {
            depth = depth + byte_is_among(*start, "{[") - byte_is_among(*start, "]}");
            if (byte_is_among(*start, "{[")) {
                /* The elements of an array go by the array's key. */
                keys[MIN(depth, DEPTH_MAX)] = keys[level];
                key_start = NULL;
            }
            rest = span_from(rest, 1);
            continue;
        }
        const struct span value = take_value(&rest, true);
        if (!key_start && (span_starts(rest, SPAN(":")) || span_starts(rest, SPAN(" :")))) {
            keys[level] = value;
            key_start = start;
            continue;
        }
        parts->list[parts->count++] =
            (struct part){between(key_start ? key_start : start, rest.data), keys[level], value,
                          keys[level - 1], depth};
        key_start = NULL;
    } while (depth > 0 && rest.size > 0 && has_room(parts));
    return rest;
}

/* Returns where the first object starts, or NULL. */
static const uint8_t *find_object(struct span rest)
{
    for (span_split(&rest, '{'); rest.data; span_split(&rest, '{'))
        if (span_starts(rest, SPAN("\"")) || span_starts(rest, SPAN(" \"")))
            return rest.data - 1;
    return NULL;
}

static void split_json(struct parts *parts, struct span rest)
{
    for (const uint8_t *object; has_room(parts) && (object = find_object(rest));) {
        add_text(parts, between(rest.data, object));
        rest = add_object(parts, between(object, rest.data + rest.size));
    }
    add_text(parts, rest);
}

static void split_logfmt(struct parts *parts, struct span rest)
{
    for (const uint8_t *sign; has_room(parts) && (sign = memchr(rest.data, '=', rest.size));) {
        const uint8_t *key = sign;
        while (key > rest.data && !byte_is_blank(key[-1]))
            key--;
        add_text(parts, between(rest.data, key));
        rest = between(sign + 1, rest.data + rest.size);
        const struct span value = take_value(&rest, false);
        parts->list[parts->count++] =
            (struct part){between(key, rest.data), between(key, sign), value, span_empty, 1};
    }
    add_text(parts, rest);
}

/* The message is the property nearest the top, and of those the one whose key is earliest in the
 * table. The message of an object named "error" is a cause, and not the record's own. */
static const struct part *find_message(const struct parts *parts)
{
    const struct part *best = NULL;
    const struct role_row *best_row = NULL;
    for (const struct part *part = parts->list; part < parts->list + parts->count; part++) {
        const struct term *const term = part->key.data ? vocabulary_find(part->key) : NULL;
        if (!term || !(term->roles & (MESSAGE_KEY | TEXT_KEY)) || part->value.size == 0 ||
            vocabulary_find(part->parent)->in_text >= SENSE_FAILURE ||
            (part->depth > 1 && !(term->roles & MESSAGE_KEY)))
            continue;
        if (!best || part->depth < best->depth ||
            (part->depth == best->depth && term->key < best_row)) {
            best = part;
            best_row = term->key;
        }
    }
    return best;
}

/* Linux's audit log has a bare msg too, but it is a time. So the message must be in quotes, or the
 * line must have a level. */
static bool is_logfmt(const struct parts *parts)
{
    bool is_sure = parts->message && parts->message->value.data[-1] == '"';
    for (size_t i = 0; parts->message && i < parts->count; i++)
        is_sure |= parts->list[i].key.data && vocabulary_has_role(parts->list[i].key, LEVEL_KEY);
    return is_sure && !vocabulary_has_role(parts->message->key, TEXT_KEY);
}

void parts_of_line(struct parts *parts, struct span line)
{
    const uint8_t *const object = find_object(line);
    const uint8_t *const sign = memchr(line.data, '=', line.size);
    parts->count = 0;
    if (sign && (!object || sign < object)) {
        split_logfmt(parts, line);
        parts->message = find_message(parts);
        if (is_logfmt(parts))
            return;
    }
    parts->count = 0;
    split_json(parts, line);
    parts->message = find_message(parts);
}

/* Most of the stretches between escaped quotes have no escape, and copying those is far quicker. */
static void decode(struct span text, struct buffer *into)
{
    if (memchr(text.data, '\\', text.size))
        unescape(text, into);
    else
        buffer_append(into, text);
}

void parts_clean_line(struct span line, struct buffer *into)
{
    if (!memchr(line.data, '\\', line.size) ||
        !(find_object(line) || span_contains(line, SPAN("=\"")))) {
        colour_strip(line, into);
        return;
    }
    const size_t start = into->size;
    size_t from = 0;
    for (size_t at = 0; at + 1 < line.size; at++) {
        if (line.data[at] != '\\' || !byte_is_among(line.data[++at], "\"\\"))
            continue;
        decode((struct span){line.data + from, at - 1 - from}, into);
        buffer_append(into, (struct span){line.data + at - 1, 2});
        from = at + 1;
    }
    decode(span_from(line, from), into);
    if (!memchr(into->data + start, COLOUR_ESCAPE, into->size - start))
        return;
    /* The colour codes may have been written as escapes, so they go last. */
    struct buffer decoded = {0};
    buffer_append(&decoded, span_from(buffer_span(into), start));
    into->size = start;
    colour_strip(buffer_span(&decoded), into);
    buffer_free(&decoded);
}
