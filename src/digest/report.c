#include "digest/report.h"

#include "digest/fold.h"
#include "os/memory.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { BAR_COLUMNS = 16 };

/* An example is never clipped to fewer columns than this to make it fit. */
enum { COLUMNS_MIN = 20 };

struct row_of_digest {
    const struct kind *kind;
    struct span name;
    enum severity severity;
    /* No earlier row has one of its levels, statuses or exceptions, or it is much of the input. */
    bool is_news;
    bool shown;
};

struct page {
    const struct catalogue *catalogue;
    const struct digest_style *style;
    struct row_of_digest *rows; /* In the order in which they are shown. */
    size_t count;
    int count_width;
    size_t columns; /* For the text of an example. */
    struct buffer *into;
};

/* Rows */

/* Each bucket goes to the column in which its middle lies. Columns may then cover different numbers
 * of records, so a bar shows the kind's share of those. */
static void put_bars(const struct page *page, const struct kind *kind)
{
    static const char *const blocks[] = {"·", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    static const char *const ascii[] = {".", "_", "-", "~", "=", "+", "*", "%", "@"};
    const uint64_t records = page->catalogue->records;
    const uint64_t width = UINT64_C(1) << page->catalogue->bucket_shift;
    double own[BAR_COLUMNS] = {0};
    double all[BAR_COLUMNS] = {0};
    for (size_t i = 0; i < BUCKETS && i * width < records; i++) {
        const double covered = (double)MIN(width, records - i * width);
        const size_t column =
            (size_t)(((double)(i * width) + covered / 2) * BAR_COLUMNS / (double)records);
        own[column] += (double)kind->buckets[i];
        all[column] += covered;
    }
    double highest = 0;
    for (size_t i = 0; i < BAR_COLUMNS; i++) {
        own[i] /= MAX(all[i], 1);
        highest = MAX(highest, own[i]);
    }
    for (size_t i = 0; i < BAR_COLUMNS; i++) {
        const size_t height = own[i] > 0 ? (size_t)(own[i] / highest * 7 + 1.5) : 0;
        buffer_append(page->into, span_of((page->style->unicode ? blocks : ascii)[height]));
    }
}

/* Appends the text and then `suffix`, in so many columns, and ends the line. */
static void put_clipped(struct buffer *into, struct span text, size_t columns, struct span suffix)
{
    suffix = suffix.size + 12 <= columns ? suffix : span_empty;
    columns -= suffix.size;
    const bool fits = example_clip(text, columns).size == text.size;
    buffer_append(into, fits ? text : example_clip(text, columns - MIN(columns, 3)));
    buffer_append(into, fits ? span_empty : SPAN("..."));
    buffer_append(into, suffix);
    buffer_push(into, '\n');
}

static bool is_in_word(struct span text, size_t at)
{
    return at < text.size && (byte_is_letter(text.data[at]) || byte_is_digit(text.data[at]));
}

static bool has_word(struct span text, struct span word)
{
    for (size_t at = 0; at + word.size <= text.size; at++)
        if (text.data[at] == *word.data && span_starts(span_from(text, at), word) &&
            (at == 0 || !is_in_word(text, at - 1)) && !is_in_word(text, at + word.size))
            return true;
    return false;
}

/* Whether a level of one letter starts the text, as in E0102. */
static bool starts_with_level(struct span text, struct span level)
{
    return level.size == 1 && byte_is_upper(*level.data) && text.size > 1 &&
           *text.data == *level.data && byte_is_digit(text.data[1]);
}

/* Lists in brackets the kind's levels, statuses and exceptions that clipping would hide. A suffix
 * may take up to half of a line, so only the first half of a long one is sure to be seen. */
static void note_hidden(const struct page *page, struct span name, struct span line,
                        struct span cause, size_t columns, struct buffer *note)
{
    const size_t room = page->style->columns ? columns / 2 : EXAMPLE_COLUMNS_MAX;
    const size_t seen = columns - MIN(columns, page->style->columns ? room + 3 : 3);
    const bool fits = example_clip(line, columns).size == line.size;
    const struct span text = fits && !page->style->columns ? line : example_clip(line, seen);
    cause = example_clip(cause, columns - MIN(columns, 24));
    for (struct span rest = name; rest.size > 0;) {
        const struct span headline = words_headline(span_split(&rest, ' '));
        bool is_plain = headline.size > 0 && note->size + headline.size + 3 <= room;
        for (size_t i = 0; is_plain && i < headline.size; i++)
            is_plain = headline.data[i] > ' ' && headline.data[i] < 0x7f;
        if (!is_plain || has_word(text, headline) || has_word(cause, headline) ||
            has_word(buffer_span(note), headline) || starts_with_level(text, headline))
            continue;
        buffer_append(note, note->size == 0 ? SPAN(" [") : SPAN(" "));
        buffer_append(note, headline);
    }
    buffer_append(note, note->size > 0 ? SPAN("]") : span_empty);
}

static void put_example(const struct page *page, const struct row_of_digest *row,
                        const struct example *example)
{
    struct buffer *const into = page->into;
    const size_t before = into->size;
    if (page->style->numbered)
        buffer_format(into, "%" PRIu64 ": ", example->number + 1);
    const size_t columns = page->columns - MIN(page->columns, into->size - before);

    struct buffer line = {0};
    example_show(example, columns, &line);

    struct buffer suffix = {0};
    char more[40] = "";
    if (example->other_lines > 0)
        snprintf(more, sizeof more, " (+%" PRIu64 " line%s)", example->other_lines,
                 example->other_lines == 1 ? "" : "s");
    note_hidden(page, row->name, buffer_span(&line), example->cause, columns, &suffix);
    if (row->name.size == 0 && row->kind->slots[0] > 0)
        buffer_append(&suffix, SPAN(" (and other short messages)"));
    buffer_append(&suffix, span_of(example->cause.size > 0 ? "" : more));
    /* Only a terminal has no room for the suffix beyond the text's columns. */
    put_clipped(into, buffer_span(&line), columns + (page->style->columns ? 0 : suffix.size),
                buffer_span(&suffix));
    buffer_free(&suffix);
    buffer_free(&line);
    if (example->cause.size > 0) {
        buffer_format(into, "%*s", page->count_width + BAR_COLUMNS + 4, "> ");
        put_clipped(into, example->cause, page->columns, span_of(more));
    }
}

static void put_row(const struct page *page, const struct row_of_digest *row, size_t examples)
{
    buffer_format(page->into, "%*" PRIu64 "  ", page->count_width, row->kind->count);
    put_bars(page, row->kind);
    buffer_append(page->into, SPAN("  "));
    for (size_t i = 0; i < MIN(examples, row->kind->example_count); i++) {
        if (i > 0)
            buffer_format(page->into, "%*s", page->count_width + BAR_COLUMNS + 4, "| ");
        put_example(page, row, row->kind->examples[i]);
    }
}

/* Choosing rows */

static int compare_rows(const void *left, const void *right)
{
    const struct row_of_digest *const a = left;
    const struct row_of_digest *const b = right;
    if (a->severity != b->severity)
        return a->severity < b->severity ? -1 : 1;
    if (a->kind->count != b->kind->count)
        return a->kind->count > b->kind->count ? -1 : 1;
    return (a->kind > b->kind) - (a->kind < b->kind);
}

static void list_rows(struct page *page)
{
    const struct catalogue *const catalogue = page->catalogue;
    uint64_t largest = 0;
    page->count = catalogue->names.count;
    page->rows = memory_resize(page->rows, page->count, sizeof *page->rows);
    for (size_t i = 0; i < page->count; i++) {
        struct words words;
        const struct span name = name_table_name(&catalogue->names, i);
        words_split(&words, name);
        page->rows[i] =
            (struct row_of_digest){&catalogue->kinds[i], name, .severity = words_severity(&words)};
        largest = MAX(largest, catalogue->kinds[i].count);
    }
    qsort(page->rows, page->count, sizeof *page->rows, compare_rows);
    page->count_width = snprintf(NULL, 0, "%" PRIu64, largest);

    struct name_table seen = {.salt = catalogue->names.salt};
    for (struct row_of_digest *row = page->rows; row < page->rows + page->count; row++) {
        const size_t known = seen.count;
        name_table_find(&seen, (struct span){&(const uint8_t){(uint8_t)row->severity}, 1});
        for (struct span rest = row->name; rest.size > 0;) {
            const struct span headline = words_headline(span_split(&rest, ' '));
            if (headline.size > 0)
                name_table_find(&seen, headline);
        }
        row->is_news = seen.count > known || row->kind->count > catalogue->records / 50;
    }
    name_table_free(&seen);
}

static void set_columns(struct page *page, size_t columns)
{
    const size_t margin = (size_t)page->count_width + BAR_COLUMNS + 4;
    const size_t terminal = page->style->columns;
    page->columns = terminal ? MIN(columns, MAX(terminal, margin + 4) - margin) : columns;
}

/* Marks the rows that fit in `room` bytes, and returns true if all do. Errors go in first. Among
 * the errors, and again among the others, news goes in first. */
static bool choose_rows(struct page *page, size_t examples, uint64_t room)
{
    const size_t start = page->into->size;
    bool fits = true;
    for (uint32_t turn = 0; turn < 4; turn++) {
        for (struct row_of_digest *row = page->rows; row < page->rows + page->count; row++) {
            if (severity_is_error(row->severity) != (turn < 2) || row->is_news != (turn % 2 == 0))
                continue;
            if (fits)
                put_row(page, row, examples);
            row->shown = fits = fits && page->into->size - start <= room;
        }
    }
    page->into->size = start;
    return fits;
}

/* Returns the most examples of each kind with which all the rows fit. They must fit with one. */
static size_t most_examples(struct page *page, uint64_t room)
{
    size_t low = 1;
    for (size_t high = (size_t)page->catalogue->examples_each; low < high;) {
        const size_t middle = high - (high - low) / 2;
        if (choose_rows(page, middle, room))
            low = middle;
        else
            high = middle - 1;
    }
    choose_rows(page, low, room);
    return low;
}

/* The whole digest */

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* Appends the text if the line stays within a terminal, and the digest has ample room. */
static void put_note(const struct page *page, size_t line_start, const char *text)
{
    const size_t size = page->into->size - line_start + strlen(text);
    if (page->style->bytes >= 4 * DIGEST_BYTES_MIN &&
        (!page->style->columns || size <= page->style->columns))
        buffer_append(page->into, span_of(text));
}

static void put_heading(const struct page *page, bool folded_tightly)
{
    const struct catalogue *const catalogue = page->catalogue;
    size_t start = page->into->size;
    buffer_format(page->into, "# %" PRIu64 " record%s, %s%zu kind%s", catalogue->records,
                  plural(catalogue->records), catalogue->left_out > 0 ? "over " : "", page->count,
                  plural(page->count));
    if (page->count > 0)
        put_note(page, start, "; the bars show where in the input each occurs");
    buffer_push(page->into, '\n');
    start = page->into->size;
    if (page->style->note && page->count > 0)
        put_note(page, start, page->style->note);
    if (folded_tightly)
        put_note(page, page->into->size, "# to fit, some rows hold several similar kinds\n");
}

/* Returns the most bytes that put_left_out() can write. */
static size_t left_out_size(const struct page *page)
{
    return (size_t)snprintf(NULL, 0, "# left out: over %zu kinds, %" PRIu64 " records\n",
                            page->count, page->catalogue->records);
}

static bool shows_a_row(const struct page *page)
{
    for (size_t i = 0; i < page->count; i++)
        if (page->rows[i].shown)
            return true;
    return page->count == 0;
}

static void put_left_out(const struct page *page)
{
    size_t kinds = 0;
    uint64_t records = page->catalogue->left_out;
    for (size_t i = 0; i < page->count; i++) {
        kinds += !page->rows[i].shown;
        records += page->rows[i].shown ? 0 : page->rows[i].kind->count;
    }
    if (records > 0)
        buffer_format(page->into, "# left out: %s%zu kind%s, %" PRIu64 " record%s\n",
                      page->catalogue->left_out > 0 ? "over " : "", kinds, plural(kinds), records,
                      plural(records));
}

void digest_report(struct catalogue *catalogue, const struct digest_style *style,
                   struct buffer *into)
{
    /* The first of these in which every kind fits is used, or else the last. */
    static const struct {
        uint32_t values;
        size_t columns, examples;
    } tries[] = {{FOLD_VALUES, EXAMPLE_COLUMNS_MAX, SIZE_MAX},
                 {FOLD_VALUES, 160, 1},
                 {FOLD_VALUES, 120, 1},
                 {FOLD_VALUES, 100, 1},
                 {FOLD_VALUES_TIGHT, 100, 1}};
    const size_t start = into->size;
    struct page page = {catalogue, style, .into = into};
    size_t examples = 1;
    uint64_t room = 0;
    bool fits = false;
    for (size_t i = 0; i < LENGTH(tries) && !fits; i++) {
        if (i == 0 || tries[i].values != tries[i - 1].values) {
            const size_t kinds_before = catalogue->names.count;
            fold_kinds(catalogue, tries[i].values);
            list_rows(&page);
            into->size = start;
            put_heading(&page, i > 0 && page.count < kinds_before);
        }
        examples = tries[i].examples;
        set_columns(&page, tries[i].columns);
        room = style->bytes - (into->size - start) -
               (catalogue->left_out > 0 ? left_out_size(&page) : 0);
        fits = choose_rows(&page, examples, room);
    }
    if (fits && examples == 1)
        examples = most_examples(&page, room);
    /* Some kinds must go. A budget too small for even one row clips the examples further. */
    for (size_t columns = page.columns; !fits; columns -= 10) {
        set_columns(&page, columns);
        choose_rows(&page, examples, style->bytes - (into->size - start) - left_out_size(&page));
        fits = shows_a_row(&page) || columns < COLUMNS_MIN + 10;
    }
    for (size_t i = 0; i < page.count; i++)
        if (page.rows[i].shown)
            put_row(&page, &page.rows[i], examples);
    put_left_out(&page);
    free(page.rows);
}
