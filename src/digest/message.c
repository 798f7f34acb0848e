#include "digest/message.h"

#include "log/properties.h"
#include "log/stamp.h"
#include "log/structure.h"
#include "os/memory.h"

#include <stdlib.h>

/* A line without its colour codes, and its parts. */
struct parsed {
    struct buffer text;
    struct parts parts;
};

/* Whether a part has the field's name, or the last two steps of its path. */
static bool is_field(const struct part *part, struct span field)
{
    if (!part->key.data || !span_ends(field, part->key))
        return false;
    field.size -= part->key.size;
    if (field.size == 0)
        return part->depth == 1;
    return span_ends(field, SPAN(".")) && part->depth > 1 &&
           span_ends((struct span){field.data, field.size - 1}, part->parent);
}

static struct parsed *parse(struct span line, const char *field)
{
    struct parsed *const parsed = memory_resize(NULL, 1, sizeof *parsed);
    struct parts *const parts = &parsed->parts;
    parsed->text = (struct buffer){0};
    parts_clean_line(line, &parsed->text);
    parts_of_line(parts, buffer_span(&parsed->text));
    for (size_t i = parts->count; field && i-- > 0;)
        if (is_field(&parts->list[i], span_of(field)))
            parts->message = &parts->list[i];
    return parsed;
}

static void release(struct parsed *parsed)
{
    buffer_free(&parsed->text);
    free(parsed);
}

static void append_without_frames(struct span text, struct buffer *into)
{
    buffer_append(into, span_split(&text, '\n'));
    for (bool in_python = false; text.data;) {
        struct span line = span_split(&text, '\n');
        /* The last frame of a value has the rest of the object after it. */
        const uint8_t *const quote = text.data ? NULL : memchr(line.data, '"', line.size);
        if (structure_is_code(line, &in_python)) {
            line = quote && quote[-1] != '\\' ? span_from(line, (size_t)(quote - line.data))
                                              : span_empty;
        } else if (span_trim(line).size > 0 && *line.data != '"') {
            buffer_push(into, '\n');
        }
        buffer_append(into, line);
    }
}

/* Appends the line up to a property, and removes that and its separator from the line. */
static void append_until(struct span *line, const struct part *part, struct buffer *into)
{
    const struct span before = {line->data, (size_t)(part->text.data - line->data)};
    *line = span_from(*line, before.size + part->text.size);
    append_without_frames(before, into);
    while ((line->size == 0 || *line->data == '}') && into->size > 0 &&
           byte_is_among(into->data[into->size - 1], ", "))
        into->size--;
    while (line->size > 0 && byte_is_among(*line->data, ", "))
        *line = span_from(*line, 1);
}

void message_arrange(struct span line, const char *field, struct buffer *into)
{
    struct parsed *const parsed = parse(line, field);
    const struct parts *const parts = &parsed->parts;
    const struct part *const message = parts->message;
    struct span rest = buffer_span(&parsed->text);
    if (message && parts->list->key.data) {
        const struct part *level = NULL;
        for (const struct part *part = parts->list; part < parts->list + parts->count && !level;
             part++)
            if (part != message && part->depth == 1 && part->value.size <= TERM_MAX &&
                vocabulary_has_role(part->key, LEVEL_KEY))
                level = part;
        buffer_append(into, level ? level->value : span_empty);
        buffer_push(into, ' ');
        /* A field's value may be a mere number, so it keeps its key. */
        append_without_frames(field ? message->text : message->value, into);
        while (byte_is_among(into->data[into->size - 1], "\r\n"))
            into->size--;
        buffer_append(into, SPAN("  "));
        for (const struct part *part = parts->list; part < parts->list + parts->count; part++)
            if (part == level || part == message)
                append_until(&rest, part, into);
    }
    append_without_frames(rest, into);
    release(parsed);
}

/* Returns the word of the kind that a token is, or NULL. */
static const struct word *find_word(const struct words *words, struct token token)
{
    for (const struct word *word = words->list; word < words->list + words->count; word++)
        if (word->text.size > 0 &&
            (span_equal(word->text, token.text) || span_equal(word->text, token.last)))
            return word;
    return NULL;
}

/* Returns a line without its time, and without the level, thread and logger that follow that. */
static struct span without_header(struct span line, const struct words *words)
{
    const struct stamp time = stamp_of(line);
    const struct span stamp = span_of(time.text);
    struct span rest = line;
    while (stamp.size > 0 && rest.size > 0 && !span_starts(rest, stamp))
        rest = span_from(rest, 1);
    /* A time that comes after some words, or in a key, is part of the message. */
    struct span before = {line.data, (size_t)(rest.data - line.data)};
    bool has_header = stamp.size > 0 && rest.size > 0;
    for (struct token token; has_header && token_take(&before, &token);)
        has_header = token.type != TOKEN_WORD || token.text.size == 1 || !find_word(words, token) ||
                     find_word(words, token)->class == WORD_LEVEL;
    rest = has_header ? span_from(rest, stamp.size) : line;

    for (struct token token; token_take(&rest, &token);) {
        const struct word *const word = find_word(words, token);
        if (word ? word->class != WORD_LEVEL : !has_header || token.type == TOKEN_WORD) {
            const bool is_opened =
                token.text.data > line.data && byte_is_among(token.text.data[-1], "\"([");
            return has_header ? span_from(line, (size_t)(token.text.data - line.data) - is_opened)
                              : line;
        }
        has_header = true;
    }
    return line;
}

/* Returns the cell of a row that has the plain words of the kind. */
static struct span cell_of(struct span row, const struct words *words)
{
    const uint8_t *const end = row.data + row.size;
    const uint8_t *first = NULL;
    const uint8_t *last = NULL;
    struct span rest = row;
    for (struct token token; token_take(&rest, &token);) {
        const struct word *const word = find_word(words, token);
        first = !first && word && word->class == WORD_PLAIN ? token.text.data : first;
        last = word && word->class == WORD_PLAIN ? rest.data : last;
    }
    if (!first || !last)
        return row;
    while (first > row.data && !byte_is_among(first[-1], ",;|\t\""))
        first--;
    while (last < end && !byte_is_among(*last, ",;|\t\""))
        last++;
    return (struct span){first, (size_t)(last - first)};
}

void message_template(struct span line, const char *field, const struct words *words,
                      struct buffer *into)
{
    struct parsed *const parsed = parse(line, field);
    const struct part *const message = parsed->parts.message;
    struct span rest = message ? message->value : buffer_span(&parsed->text);
    rest = span_trim(span_split(&rest, '\n'));
    if (!message && !span_starts(rest, SPAN("{")))
        rest = field ? cell_of(rest, words) : without_header(rest, words);
    bool after_wildcard = false;
    for (struct token token = {.type = TOKEN_DATA}; token.type;) {
        const uint8_t *const end = rest.data;
        token_take(&rest, &token);
        const struct span between = {end, (size_t)(token.text.data - end)};
        const bool is_filler = token.type == TOKEN_WORD &&
                               (token.text.size <= 2 || vocabulary_has_role(token.text, UNIT));
        const bool varies = token.type && !is_filler && !find_word(words, token);
        /* A time or an address is several tokens, and one wildcard. */
        if (!(varies && after_wildcard && between.size == 1 &&
              byte_is_among(*between.data, ":,+"))) {
            buffer_append(into, between);
            buffer_append(into, varies ? SPAN("<*>") : token.text);
        }
        after_wildcard = varies;
    }
    release(parsed);
}
