#include "log/kinds/kind.h"

#include "log/kinds/marks.h"
#include "log/kinds/spelling.h"
#include "log/kinds/trace.h"
#include "os/memory.h"
#include "scan/unescape.h"

#include <stdlib.h>

void kinds_free(struct kinds *kinds)
{
    buffer_free(&kinds->text);
    buffer_free(&kinds->names);
    free(kinds->list);
    free(kinds->lexer);
}

/* Adding texts */

void kinds_add(struct kinds *kinds, enum kind_role role, struct span text)
{
    if (kinds->text.size == 0)
        buffer_push(&kinds->text, '"');
    uint8_t *const copy = buffer_reserve(&kinds->text, text.size + 1);
    for (size_t at = 0; at < text.size; at += BUFFER_SLACK)
        memcpy(copy + at, text.data + at, BUFFER_SLACK);
    copy[text.size] = '"';
    kinds->text.size += text.size + 1;
    kinds->list = memory_fit(kinds->list, &kinds->capacity, kinds->count, sizeof *kinds->list);
    kinds->list[kinds->count++] = (struct kind_text){kinds->text.size - 1, role, false};
}

void kinds_extend(struct kinds *kinds, struct span text)
{
    kinds->text.data[kinds->text.size - 1] = ' ';
    kinds_add(kinds, kinds->list[--kinds->count].role, text);
}

/* Returns the size of a colour code's ESC, if `text` starts with one as C or a shell writes it. */
static size_t spelt_escape(struct span text)
{
    return span_starts(text, SPAN("\\e[")) ? 2
           : span_starts(text, SPAN("\\x1b[")) || span_starts(text, SPAN("\\x1B[")) ||
                   span_starts(text, SPAN("\\033["))
               ? 4
               : 0;
}

static bool is_after_drive(struct span line, size_t at)
{
    return at >= 2 && line.data[at - 1] == ':' && byte_is_letter(line.data[at - 2]) &&
           (at == 2 || !byte_is_letter(line.data[at - 3]));
}

/* An escape joins the word after it, or hides a word whole, as in "\tERROR" and "\u767b". So from
 * each escape on, the rest of its word is decoded and read again. */
static void add_decoded(struct kinds *kinds, struct span line, const uint8_t *backslash)
{
    struct buffer *const text = &kinds->text;
    const size_t size_before = text->size;
    for (size_t end; backslash; backslash = memchr(line.data + end, '\\', line.size - end)) {
        const size_t at = (size_t)(backslash - line.data);
        const size_t skipped = spelt_escape(span_from(line, at));
        const bool is_path = is_after_drive(line, at);
        end = MIN(at + 2, line.size);
        if (!is_path && !skipped && !(at + 1 < line.size && byte_is_among(backslash[1], "untr")))
            continue;
        while (end < line.size && line.data[end] != ' ' && line.data[end] != '"')
            end++;
        if (is_path)
            continue;
        buffer_append(text, skipped ? SPAN("\x1b") : span_empty);
        unescape((struct span){backslash + skipped, end - at - skipped}, text);
        buffer_push(text, ' ');
    }
    /* A line break would not end a path. */
    for (size_t i = size_before; i < text->size; i++)
        text->data[i] = text->data[i] == '\n' || text->data[i] == '\r' ? ' ' : text->data[i];
    if (text->size > size_before)
        kinds_add(kinds, ROLE_DECODED, span_empty);
}

void kinds_add_line(struct kinds *kinds, struct span line)
{
    kinds_add(kinds, ROLE_MESSAGE, line);
    const uint8_t *const backslash = memchr(line.data, '\\', line.size);
    if (backslash)
        add_decoded(kinds, line, backslash);
}

/* Go has no classes of exception, so it is the words of a panic that tell one from another. */
static bool is_panic(struct span line)
{
    return span_starts(line, SPAN("panic: ")) || span_starts(line, SPAN("fatal error: "));
}

void kinds_add_later(struct kinds *kinds, struct span later, uint8_t terminator)
{
    /* More lines, or longer ones, are a dump of data. Exceptions still count after those. */
    enum { LINES_READ = 256, BYTES_READ = 512, EXCEPTIONS_READ = 1024 };
    struct trace trace = {later, terminator, false};
    size_t added = 0;
    for (struct trace_line line; added < EXCEPTIONS_READ && trace_next(&trace, &line);) {
        if (!line.exception.data && added >= LINES_READ)
            continue;
        added++;
        if (line.exception.data)
            kinds_add(kinds, ROLE_EXCEPTION, line.exception);
        else
            kinds_add(kinds, is_panic(line.text) ? ROLE_DECODED : ROLE_DETAIL,
                      (struct span){line.text.data, MIN(line.text.size, BYTES_READ)});
    }
}

/* Reading them */

/* The state of reading all the texts. */
struct pass {
    struct lexer *lexer;
    size_t next; /* The index of the next of the lexer's places. */
    struct marks marks;
};

static void mark_if_trouble(struct marks *marks, struct span word)
{
    const size_t start = (size_t)(word.data - marks->line.data);
    if (span_equal(word, SPAN("false")) &&
        spelling_has_role(marks_key_before(marks->line, start), SUCCESS_KEY))
        marks_add(marks, MARK_WORD, SPAN("failed"));
    const enum sense sense = spelling_sense_of_parts(word);
    if (sense >= SENSE_SETBACK || (sense >= SENSE_DEBUG && byte_is_upper(word.data[word.size - 1])))
        marks_add(marks, MARK_WORD, word);
}

/* Reads the line, and writes its words with a space after each if it is a message. Returns where
 * they end. */
static ALWAYS_INLINE uint8_t *read_line(struct pass *pass, struct span line, enum kind_role role,
                                        uint8_t *into)
{
    struct lexer *const lexer = pass->lexer;
    const uint8_t *const text = lexer->text.data;
    const size_t line_end = (size_t)(line.data - text) + line.size;
    size_t next = pass->next;
    marks_begin_line(&pass->marks, line, role == ROLE_DETAIL);
    for (;; next = 0) {
        const uint8_t *const window = text + lexer->start;
        for (const size_t stop = MIN(line_end + 1, lexer->end) - lexer->start;
             lexer->places[next] < stop; next++) {
            const size_t size = lexer->simple_sizes[next];
            struct span word = {window + lexer->places[next] - size, size};
            if (role == ROLE_MESSAGE && size > 0) {
                memcpy(into, word.data, LEXER_SHORT);
                into[size] = ' ';
                into += size + 1;
                continue;
            }
            word = size > 0 ? word : marks_read_place(&pass->marks, lexer, lexer->places[next]);
            if (word.size > 0 && role == ROLE_MESSAGE) {
                span_copy_with_slack(into, word);
                into[word.size] = ' ';
                into += word.size + 1;
            } else if (word.size > 0 && role == ROLE_DETAIL) {
                mark_if_trouble(&pass->marks, word);
            } else if (word.size > 0 && role == ROLE_DECODED) {
                marks_add(&pass->marks, MARK_WORD, word);
            }
        }
        if (line_end < lexer->end)
            break;
        lexer_advance(lexer);
    }
    pass->next = next;
    return into;
}

static uint8_t *read_text(struct pass *pass, struct span line, enum kind_role role, uint8_t *into)
{
    if (role == ROLE_MESSAGE)
        return read_line(pass, line, ROLE_MESSAGE, into);
    if (role == ROLE_DETAIL || role == ROLE_DECODED)
        return read_line(pass, line, role, into);
    marks_add(&pass->marks, MARK_EXCEPTION, line);
    /* Pass over the text's places, and drop any marks that they give. */
    const size_t size = pass->marks.size;
    read_line(pass, line, role, into);
    pass->marks.size = size;
    return into;
}

void kinds_read(struct kinds *kinds, struct span *names)
{
    /* The bar keeps apart two kinds that would be spelt alike, one by words and one by marks. */
    const struct span between = SPAN("| ");
    struct pass pass;
    pass.lexer = kinds->lexer = lexer_start(kinds->lexer, &kinds->text);
    pass.next = pass.marks.size = 0;

    /* Adjacent words can be one byte each, and each gets a space, so a text may double. */
    uint8_t *start = buffer_reserve(&kinds->names, 2 * kinds->text.size +
                                                       kinds->records * (MARKS_MAX + between.size));
    uint8_t *end = start;
    size_t from = 1;
    for (const struct kind_text *text = kinds->list; text < kinds->list + kinds->count;
         from = text++->end + 1) {
        const struct span line = {kinds->text.data + from, text->end - from};
        end = read_text(&pass, line, text->role, end);
        if (!text->is_last)
            continue;
        if (pass.marks.size > 0) {
            memcpy(end, between.data, between.size);
            span_copy_with_slack(end + between.size,
                                 (struct span){pass.marks.text, pass.marks.size});
            end += between.size + pass.marks.size;
            pass.marks.size = 0;
        }
        *names++ = (struct span){start, (size_t)(end - start) - (end > start)};
        start = end;
    }
    kinds->text.size = kinds->count = kinds->records = 0;
}
