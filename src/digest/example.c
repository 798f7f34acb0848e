#include "digest/example.h"

#include "base/escape.h"
#include "field/kinds/lexicon.h"
#include "field/kinds/message.h"
#include "field/kinds/trace.h"
#include "field/unescape.h"
#include "os/memory.h"
#include "scan/colour.h"
#include "scan/kernel.h"

/* So much of a text is enough to fill a line, unless it is nearly all colour codes. */
enum { RAW_MAX = 8 * EXAMPLE_COLUMNS_MAX };

struct span example_clip(struct span text, size_t columns)
{
    size_t at = 0;
    while (at < text.size) {
        const uint8_t lead = text.data[at];
        /* Nearly all characters from U+3000 on, such as Chinese and emoji, are two columns wide. So
         * is Korean's block at U+1100. */
        const size_t width =
            lead >= 0xe3 || (lead == 0xe1 && text.data[at + 1] >> 1 == 0x84 >> 1) ? 2 : 1;
        if (width > columns)
            break;
        columns -= width;
        at += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    }
    return (struct span){text.data, at};
}

static bool is_prose(struct span word)
{
    word.size -= word.size > 1 && byte_is_among(word.data[word.size - 1], ",.:;");
    for (size_t i = 0; i < word.size; i++)
        if (!byte_is_letter(word.data[i]) && word.data[i] < 0x80)
            return false;
    return word.size > 0;
}

/* A message is taken to begin at the first three plain words in a row, or at the first character
 * from U+3000 on. Returns the text's size if there is neither. */
static size_t find_message(struct span text)
{
    size_t start = 0;
    uint32_t plain_words = 0;
    for (struct span rest = text; rest.size > 0;) {
        const struct span word = span_split(&rest, ' ');
        start = plain_words == 0 ? (size_t)(word.data - text.data) : start;
        plain_words = is_prose(word) ? plain_words + 1 : 0;
        if (plain_words == 3 || (word.size > 0 && *word.data >= 0xe3))
            return start;
    }
    return text.size;
}

/* Whether the text's first word ends in a level in capitals and a colon, as local.ERROR: does. What
 * follows such a word is the message, even if it is not in plain words. */
static bool announces_message(struct span text)
{
    struct span word = span_split(&text, ' ');
    if (!span_ends(word, SPAN(":")))
        return false;
    size_t start = --word.size;
    while (start > 0 && byte_is_upper(word.data[start - 1]))
        start--;
    return lexicon_sense(span_from(word, start)) >= SENSE_DEBUG;
}

/* Returns how many bytes to leave off the start of the text. */
static size_t prefix_to_skip(struct span text, size_t columns)
{
    const size_t message = find_message(text);
    if (example_clip(text, columns).size == text.size || message == text.size ||
        message <= example_clip(text, columns * 2 / 3).size || announces_message(text))
        return 0;
    /* Drop whole words, until the rest fits or the prefix has only a quarter of the columns. */
    size_t skip = 1;
    for (; skip < message; skip++) {
        if (text.data[skip - 1] != ' ' || text.data[skip] == ' ')
            continue;
        if (message - skip <= columns / 4 || text.size - skip + strlen("... ") <= columns ||
            announces_message(span_from(text, skip)))
            break;
    }
    return skip;
}

void example_show(const struct example *example, size_t columns, struct buffer *into)
{
    const struct span text = example->text;
    const size_t skip = prefix_to_skip(text, columns);
    buffer_append(into, skip > 0 ? SPAN("... ") : span_empty);
    buffer_append(into, text.size > 0 ? span_from(text, skip) : SPAN("(a blank line)"));
    /* The text was cut when it was stored, and what is left of it may now fit. */
    if (skip > 0 && example_clip(text, EXAMPLE_COLUMNS_MAX).size < text.size)
        buffer_append(into, SPAN("..."));
}

static struct span start_of(struct span text)
{
    return (struct span){text.data, MIN(text.size, RAW_MAX)};
}

/* Appends the text as it is to be shown. It is a little too long for a line if it had to be cut. */
static void append_shown(struct span text, struct buffer *into)
{
    struct buffer plain = {0};
    colour_strip(start_of(text), &plain);
    for (size_t i = 0; i < plain.size; i++)
        plain.data[i] = plain.data[i] == '\t' ? ' ' : plain.data[i];
    text = span_trim(buffer_span(&plain));
    char escaped[4 * (EXAMPLE_COLUMNS_MAX + 4)];
    const size_t size = escape(&text, escaped, sizeof escaped);
    buffer_append(
        into, example_clip((struct span){(const uint8_t *)escaped, size}, EXAMPLE_COLUMNS_MAX + 2));
    buffer_free(&plain);
}

/* Appends the line up to a property, and removes that and its separator from the line. */
static void append_until(struct span *line, struct span pair, struct buffer *into)
{
    if (!pair.data || pair.data < line->data)
        return;
    struct span before = {line->data, (size_t)(pair.data - line->data)};
    *line = span_from(*line, before.size + pair.size);
    const bool is_last = line->size == 0 || *line->data == '}';
    buffer_append(into, start_of(before));
    while (is_last && into->size > 0 &&
           (into->data[into->size - 1] == ',' || into->data[into->size - 1] == ' '))
        into->size--;
    while (line->size > 0 && (*line->data == ',' || *line->data == ' '))
        *line = span_from(*line, 1);
}

/* In JSON and logfmt, the level and the message come first, and the other properties after them. */
static void append_line(struct span line, struct buffer *into)
{
    struct buffer arranged = {0};
    const struct message message = message_find(line, &arranged);
    arranged.size = 0;
    if (message.text.pair.data && message.before.size == 0) {
        const struct span level = message.level.pair;
        const struct span text = message.text.pair;
        buffer_append(&arranged, start_of(message.level.value));
        buffer_push(&arranged, ' ');
        unescape(start_of(message.text.value), &arranged);
        while (arranged.data[arranged.size - 1] == '\n' || arranged.data[arranged.size - 1] == '\r')
            arranged.size--;
        buffer_append(&arranged, SPAN("  "));
        if (level.data && level.data < text.data)
            append_until(&line, level, &arranged);
        append_until(&line, text, &arranged);
        append_until(&line, level, &arranged);
    }
    buffer_append(&arranged, start_of(line));
    append_shown(buffer_span(&arranged), into);
    buffer_free(&arranged);
}

static bool tells_of_trouble(struct span line)
{
    for (size_t start = 0, end = 0; start < line.size; start = ++end) {
        while (end < line.size && (byte_is_letter(line.data[end]) || line.data[end] > 127))
            end++;
        if (lexicon_sense_of_parts((struct span){line.data + start, end - start}) >= SENSE_SETBACK)
            return true;
    }
    return false;
}

/* Returns the first line that names an exception or, failing that, the first that tells
 * of trouble. */
static struct span find_cause(struct span later, uint8_t terminator)
{
    struct span cause = span_empty;
    struct trace trace = {later, terminator, false};
    for (struct trace_line line; trace_next(&trace, &line);) {
        if (line.exception.data)
            return line.text;
        cause = cause.size == 0 && tells_of_trouble(start_of(line.text)) ? line.text : cause;
    }
    return cause;
}

struct example *example_new(struct span line, struct span record)
{
    const uint8_t terminator = record.data[--record.size];
    const struct span later = span_from(record, line.size);
    const struct span cause = find_cause(later, terminator);
    struct buffer shown = {0};
    append_line(line, &shown);
    const size_t text_size = shown.size;
    append_shown(cause, &shown);

    struct example *const example = memory_new(1, sizeof *example + shown.size + BUFFER_SLACK);
    memcpy(example->bytes, buffer_span(&shown).data, shown.size);
    example->text = (struct span){example->bytes, text_size};
    example->cause = (struct span){example->bytes + text_size, shown.size - text_size};
    example->other_lines = kernel_count(later, terminator) - (example->cause.size > 0);
    buffer_free(&shown);
    return example;
}
