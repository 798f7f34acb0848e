#include "field/log_lines.h"

#include "os/memory.h"
#include "scan/kernel.h"

#include <stdlib.h>

/* Of one record, only so many lines are listed, and then as many more that tell of trouble. */
enum { RECORD_LINES_MAX = 16384 };

void log_lines_reset(struct log_lines *lines, struct memo *memo, const uint8_t *text,
                     size_t records)
{
    lines->text = text;
    lines->memo = memo;
    lines->serial = memo_next_serial(memo);
    lines->first = memory_fit(lines->first, &lines->first_capacity, records, sizeof *lines->first);
    lines->count = lines->label_count = lines->names.size = lines->next_number = 0;
    lines->next = NULL;
}

void log_lines_free(struct log_lines *lines)
{
    free(lines->list);
    free(lines->first);
    free(lines->labels);
    buffer_free(&lines->names);
    buffer_free(&lines->scratch);
}

static void add_label(struct log_lines *lines, struct remembered *found)
{
    lines->labels = memory_fit(lines->labels, &lines->label_capacity, lines->label_count,
                               sizeof *lines->labels);
    lines->labels[lines->label_count] = (struct line_label){
        found->reading, (uint32_t)lines->names.size, (uint32_t)found->name.size, found->hash};
    buffer_append(&lines->names, found->name);
    found->serial = lines->serial;
    found->label = (uint32_t)lines->label_count++;
}

static ALWAYS_INLINE void add_line(struct log_lines *lines, struct span text,
                                   struct remembered *found)
{
    if (found->serial != lines->serial)
        add_label(lines, found);
    lines->list = memory_fit(lines->list, &lines->capacity, lines->count, sizeof *lines->list);
    lines->list[lines->count++] = (struct log_line){
        (uint32_t)(text.data - lines->text), (uint32_t)text.size, lines->next_number, found->label};
}

static void add_if_room(struct log_lines *lines, size_t record, struct span text,
                        struct remembered *found)
{
    const size_t listed = lines->count - lines->first[record];
    if (listed < RECORD_LINES_MAX ||
        (listed < 2 * RECORD_LINES_MAX && found->reading.severity >= SEVERITY_TROUBLE))
        add_line(lines, text, found);
}

/* A CR redraws a line, as a progress bar does. Each drawing is a line, but it gives way to the next
 * if that is of the same kind, or if it says too little to be missed. */
static void add_drawings(struct log_lines *lines, size_t record, struct span rest)
{
    const size_t first = lines->count;
    while (rest.data) {
        const struct span text = span_split(&rest, '\r');
        struct remembered *const found = memo_read(lines->memo, text, false);
        if (lines->count > first) {
            const struct line_label *const last =
                &lines->labels[lines->list[lines->count - 1].label];
            if (found->reading.structure.part == PART_BLANK)
                continue;
            lines->count -=
                last->hash == found->hash ||
                (!last->reading.is_sentence && last->reading.severity < SEVERITY_TROUBLE);
        }
        add_if_room(lines, record, text, found);
    }
}

/* Reads a line together with what its cells say. If there is a field, that gives the words, and the
 * line only its level, its status and its words of trouble. */
static void add_with_fields(struct log_lines *lines, const struct log_record *record)
{
    struct buffer *const scratch = &lines->scratch;
    scratch->size = 0;
    buffer_append(scratch, record->cells);
    buffer_append(scratch, (struct span){record->line.data, MIN(record->line.size, MIB)});
    struct remembered whole = *memo_read(lines->memo, buffer_span(scratch), false);
    whole.serial = 0;
    if (record->field.data) {
        struct words words;
        words_of_name(&words, whole.name);
        size_t fixed = 0;
        for (size_t i = 0; i < words.count && fixed < WORDS_MAX - LINE_WORDS_MAX; i++)
            if (word_is_fixed(words.list[i]))
                words.list[fixed++] = words.list[i];
        scratch->size = 0;
        buffer_push(scratch, 0);
        words_append(words.list, fixed, scratch);
        const struct remembered *const message = memo_read(lines->memo, record->field, false);
        buffer_append(scratch, span_from(message->name, 1));
        if (!whole.reading.states_level)
            whole.reading.severity = MAX(whole.reading.severity, message->reading.severity);
        *scratch->data = (uint8_t)whole.reading.severity;
        whole.name = buffer_span(scratch);
        whole.hash = memo_hash(lines->memo, whole.name);
    }
    add_line(lines, record->line, &whole);
}

static ALWAYS_INLINE void add_plain(struct log_lines *lines, size_t record, struct span text)
{
    struct remembered *const found = memo_read(lines->memo, text, true);
    if (found)
        add_if_room(lines, record, text, found);
    else
        add_drawings(lines, record, text);
}

void log_lines_add(struct log_lines *lines, const struct log_record *record)
{
    const struct span text = record->text;
    const uint8_t terminator = text.data[text.size - 1];
    /* Blank rows and the lines of a header may have been left out since the last record. */
    if (UNLIKELY(lines->next && lines->next < text.data))
        lines->next_number += (uint32_t)kernel_count(
            (struct span){lines->next, (size_t)(text.data - lines->next)}, terminator);
    lines->next = text.data + text.size;
    lines->first[record->index] = (uint32_t)lines->count;
    if (record->field.data || record->cells.size > 0)
        add_with_fields(lines, record);
    else
        add_plain(lines, record->index, record->line);
    lines->next_number++;

    if (!record->is_one_line) {
        lines->next_number += (uint32_t)kernel_count(record->line, terminator);
        struct span rest =
            span_from(text, (size_t)(record->line.data - text.data) + record->line.size);
        for (span_split(&rest, terminator); rest.size > 0; lines->next_number++) {
            struct span line = span_split(&rest, terminator);
            line.size -= span_ends(line, SPAN("\r"));
            add_plain(lines, record->index, line);
        }
    }
    lines->first[record->index + 1] = (uint32_t)lines->count;
}
