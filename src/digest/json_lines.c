/* The digest as JSON Lines, for a program. deal-formats(7) lists the keys. */
#include "base/escape.h"
#include "digest/message.h"
#include "digest/page.h"
#include "input/inputs.h"

#include <inttypes.h>

/* No escape is longer than six bytes. */
enum { WIDTH_MAX = 6 * EXAMPLE_TEXT_MAX };

/* Appends a string, with at most `limit` bytes between its quotes. A byte that is no part of valid
 * UTF-8 becomes U+FFFD. */
static void put_string(struct span text, size_t limit, struct buffer *into)
{
    buffer_push(into, '"');
    for (const size_t start = into->size; text.size > 0;) {
        const size_t before = into->size;
        const uint8_t byte = *text.data;
        const size_t size = escape_character_size(text);
        if (byte == '"' || byte == '\\' || byte == '\n' || byte == '\t' || byte == '\r')
            buffer_format(into, "\\%c",
                          byte == '\n'   ? 'n'
                          : byte == '\t' ? 't'
                          : byte == '\r' ? 'r'
                                         : byte);
        else if (size == 0 || byte < ' ' || byte == 0x7f)
            buffer_format(into, "\\u%04x", size == 0 ? 0xfffd : byte);
        else
            buffer_append(into, (struct span){text.data, size});
        text = span_from(text, MAX(size, 1));
        if (into->size - start > limit) {
            into->size = before;
            break;
        }
    }
    buffer_push(into, '"');
}

static void put_time(const char *key, const struct stamp *time, struct buffer *into)
{
    buffer_format(into, "\"%s\":%s", key, *time->text ? "" : "null");
    if (*time->text)
        put_string(span_of(time->text), SIZE_MAX, into);
}

static void put_file_and_line(const char *file, uint64_t line, struct buffer *into)
{
    buffer_append(into, SPAN(",\"file\":"));
    put_string(span_of(strcmp(file, STANDARD_INPUT) == 0 ? "-" : file), SIZE_MAX, into);
    buffer_format(into, ",\"line\":%" PRIu64 "}", line);
}

static void put_occurrence(const char *key, const struct kind *kind, const struct occurrence *place,
                           struct buffer *into)
{
    buffer_format(into, ",\"%s\":%s", key, kind->count > 0 ? "{" : "null");
    if (kind->count == 0)
        return;
    put_time("time", &place->time, into);
    put_file_and_line(place->file, place->line, into);
}

/* The template and each example's text are sure to get this many bytes. */
static size_t sure_width(const struct page *page, const struct digest_row *row)
{
    size_t width = 0;
    for (size_t line = 0; line < row->kind->footprint.line_count; line++)
        width += page_sure_width(page, row, line);
    return width;
}

/* An entry's template has a line for each line that its row shows. */
static void put_template(const struct page *page, const struct digest_row *row, size_t limit,
                         struct buffer *into)
{
    struct words words;
    struct buffer text = {0};
    words_of_name(&words, row->name);
    for (size_t line = 0; line < row->kind->footprint.line_count && limit > 0; line++) {
        if (row->hidden >> line & 1)
            continue;
        buffer_append(&text, line > 0 ? SPAN("\n") : span_empty);
        message_template(row_example(row, 0)->kept[line], page->style->field, &words, &text);
    }
    put_string(buffer_span(&text), limit, into);
    buffer_free(&text);
}

static void put_row(const struct page *page, const struct digest_row *row, uint64_t examples,
                    size_t limit, struct buffer *into)
{
    static const char *const severities[] = {"debug", "info",  "trouble", "warning",
                                             "error", "error", "fatal"};
    static const char *const changes[CHANGE_COUNT] = {"new", "more", "gone", "fewer", "same"};
    const struct kind *const kind = row->kind;
    buffer_format(into, "{\"count\":%" PRIu64 ",\"severity\":\"%s\",\"template\":", kind->count,
                  severities[row->severity]);
    put_template(page, row, limit, into);
    buffer_append(into, SPAN(",\"examples\":["));
    for (size_t i = 0; i < MIN(examples, row_example_count(row)); i++) {
        const struct example *const example = row_example(row, i);
        buffer_format(into, "%s{\"text\":", i > 0 ? "," : "");
        put_string(example->whole, limit, into);
        put_file_and_line(example->file, example->line, into);
    }
    buffer_push(into, ']');
    put_occurrence("first", kind, &kind->first, into);
    put_occurrence("last", kind, &kind->last, into);
    uint64_t own[BAR_COLUMNS];
    uint64_t all[BAR_COLUMNS];
    rows_bars(page->rows.catalogue, kind, own, all);
    for (size_t i = 0; i < BAR_COLUMNS; i++)
        buffer_format(into, "%s%" PRIu64, i > 0 ? "," : ",\"bars\":[", own[i]);
    buffer_push(into, ']');
    if (page->rows.catalogue->baseline)
        buffer_format(into, ",\"baseline\":%" PRIu64 ",\"change\":\"%s\"", kind->baseline,
                      changes[row->change]);
    buffer_append(into, SPAN("}\n"));
}

static void put_summary(const struct page *page, struct left_out left, struct buffer *into)
{
    const struct catalogue *const catalogue = page->rows.catalogue;
    buffer_format(into,
                  "{\"records\":%" PRIu64 ",\"kinds\":%zu,\"left_out\":{\"kinds\":%" PRIu64
                  ",\"records\":%" PRIu64 ",\"errors\":%" PRIu64 "},",
                  catalogue->records, page->rows.kinds, left.kinds, left.records,
                  left.error_records);
    put_time("from", &catalogue->first_time, into);
    buffer_push(into, ',');
    put_time("to", &catalogue->last_time, into);
    buffer_format(into, ",\"cut_short\":%s", page->style->is_cut_short ? "true" : "false");
    if (page->style->closed)
        buffer_format(into, ",\"closed\":\"%s\"", page->style->closed);
    if (catalogue->baseline)
        buffer_format(into, ",\"baseline_records\":%" PRIu64 ",\"unrelated\":%s",
                      catalogue->baseline->records, page_is_unrelated(page) ? "true" : "false");
    buffer_append(into, SPAN("}\n"));
}

static size_t frame_size(const struct page *page, bool leaves_out)
{
    const uint64_t most = leaves_out ? MAX(page->rows.count, page->rows.catalogue->records) : 0;
    struct buffer text = {0};
    put_summary(page, (struct left_out){most, most, most, most}, &text);
    const size_t size = text.size;
    buffer_free(&text);
    return size;
}

static size_t row_size(const struct page *page, const struct digest_row *row)
{
    struct buffer text = {0};
    put_row(page, row, 0, 0, &text);
    const size_t size = text.size;
    buffer_free(&text);
    return size + sure_width(page, row);
}

static size_t example_size(const struct page *page, const struct digest_row *row)
{
    return strlen(",{\"text\":\"\",\"file\":\"\",\"line\":18446744073709551615}") +
           2 * page->style->longest_file + sure_width(page, row);
}

static void put_page(const struct page *page, struct buffer *into)
{
    const struct rows *const rows = &page->rows;
    for (const struct digest_row *row = rows->list; row < rows->list + rows->count; row++) {
        if (row->is_shown)
            put_row(page, row, page->examples, MAX(sure_width(page, row), page->spare_width), into);
        if (page->style->bytes == UINT64_MAX && into->size >= MIB && page->style->flusher.flush)
            page->style->flusher.flush(page->style->flusher.context);
    }
    put_summary(page, rows_left_out(rows), into);
}

const struct renderer json_renderer = {frame_size, row_size, example_size, put_page, WIDTH_MAX};
