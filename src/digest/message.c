#include "digest/message.h"

#include "log/properties.h"
#include "log/structure.h"
#include "os/memory.h"

#include <stdlib.h>

/* A line without its colour codes, and its parts. */
struct parsed {
    struct buffer text;
    struct parts parts;
};

static struct parsed *parse(struct span line, const char *field)
{
    struct parsed *const parsed = memory_resize(NULL, 1, sizeof *parsed);
    struct parts *const parts = &parsed->parts;
    parsed->text = (struct buffer){0};
    parts_clean_line(line, &parsed->text);
    parts_of_line(parts, buffer_span(&parsed->text));
    const char *const last_step = field && strrchr(field, '.') ? strrchr(field, '.') + 1 : field;
    for (size_t i = parts->count; field && i-- > 0;)
        if (parts->list[i].key.data && (span_equal(parts->list[i].key, span_of(field)) ||
                                        span_equal(parts->list[i].key, span_of(last_step))))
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

static bool has_word(const struct words *words, struct token token, bool *is_level)
{
    for (const struct word *word = words->list; word < words->list + words->count; word++) {
        *is_level = word->class == WORD_LEVEL;
        if (span_equal(word->text, token.text) || span_equal(word->text, token.last))
            return true;
    }
    return *is_level = false;
}

void message_template(struct span line, const char *field, const struct words *words,
                      struct buffer *into)
{
    const struct span wildcard = SPAN("<*>");
    struct parsed *const parsed = parse(line, field);
    struct span rest =
        parsed->parts.message ? parsed->parts.message->value : buffer_span(&parsed->text);
    rest = span_trim(span_split(&rest, '\n'));
    const size_t start = into->size;
    bool in_header = !parsed->parts.message && !span_starts(rest, SPAN("{"));
    bool after_wildcard = false;
    for (const uint8_t *end = rest.data;;) {
        const struct token token = token_next(&rest);
        struct span between = {end, (size_t)(token.text.data - end)};
        end = rest.data;
        bool is_level;
        const bool is_kept = has_word(words, token, &is_level);
        const bool is_word = token.type == TOKEN_WORD && !vocabulary_has_role(token.text, DATE);
        /* The header ends at the first word that is not the level. */
        if (in_header && token.type && (is_level || !(is_kept || is_word)))
            continue;
        if (in_header)
            between.size = 0;
        in_header = false;
        const bool varies =
            token.type && !is_kept &&
            !(is_word && (token.text.size <= 2 || vocabulary_has_role(token.text, UNIT)));
        /* A time or an address is several tokens, and one wildcard. */
        if (!(varies && after_wildcard && between.size == 1 &&
              byte_is_among(*between.data, ":,+"))) {
            buffer_append(into, between);
            buffer_append(into, varies ? wildcard : token.text);
        }
        after_wildcard = varies;
        if (!token.type)
            break;
    }
    if (into->size == start && line.size > 0)
        buffer_append(into, wildcard);
    release(parsed);
}
