/* The digest as a person reads it. */
#include "base/bits.h"
#include "digest/clip.h"
#include "digest/page.h"
#include "input/inputs.h"

#include <inttypes.h>
#include <stdio.h>

/* No line of an example is shown wider than this. */
enum { COLUMNS_MAX = 240 };

/* In a digest of fewer bytes than this, the rows and the first line have only the essentials. */
enum { BYTES_AMPLE = 500 };

/* The most bytes of the words that vary in a row of trouble, and in any other. */
enum { VALUES_WIDTH_TROUBLE = 160, VALUES_WIDTH_ROUTINE = 120 };

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static size_t digits_of(uint64_t number)
{
    return (size_t)snprintf(NULL, 0, "%" PRIu64, number);
}

static size_t margin_of(const struct page *page)
{
    return (size_t)page->count_width + BAR_COLUMNS + 4;
}

/* Returns the columns that are left for text after the margin. */
static size_t columns_of(const struct page *page)
{
    const size_t terminal = page->style->columns;
    return terminal ? MIN(MAX(terminal, margin_of(page) + 4) - margin_of(page), COLUMNS_MAX)
                    : COLUMNS_MAX;
}

/* Ends the line, and starts another that has `sign` in its margin. */
static void put_margin(const struct page *page, const char *sign, struct buffer *into)
{
    buffer_format(into, "\n%*s", (int)margin_of(page), sign);
}

/* Notes on a row */

static void put_place(const struct page *page, const struct occurrence *place, struct buffer *into)
{
    if (page->style->names_files)
        buffer_escape(into, span_of(place->file));
    buffer_format(into, "%s%" PRIu64, page->style->names_files ? ":" : "line ", place->line);
}

static bool says_where(const struct page *page, const struct digest_row *row)
{
    return (row->severity >= SEVERITY_TROUBLE || row->change == CHANGE_NEW) &&
           row->kind->count > 0 && page->style->bytes >= BYTES_AMPLE;
}

/* Whether the row's times get a line of their own. */
static bool has_line_of_times(const struct page *page, const struct digest_row *row)
{
    return says_where(page, row) && row->kind->count > 1 &&
           (*row->kind->first.time.text || *row->kind->last.time.text);
}

/* Appends what follows the first example's first line. */
static void put_suffix(const struct page *page, const struct digest_row *row, bool with_time,
                       struct buffer *into)
{
    const struct kind *const kind = row->kind;
    if (row->change != CHANGE_SAME && row->change != CHANGE_NEW)
        buffer_format(into, " (was %" PRIu64 ")", kind->baseline);
    if (!says_where(page, row) || has_line_of_times(page, row))
        return;
    buffer_format(into, " (%s%s", with_time ? kind->first.time.text : "",
                  with_time && *kind->first.time.text ? ", " : "");
    put_place(page, &kind->first, into);
    if (kind->count > 1) {
        buffer_append(into, SPAN(" to "));
        put_place(page, &kind->last, into);
    }
    buffer_push(into, ')');
}

static void put_times(const struct page *page, const struct kind *kind, struct buffer *into)
{
    const size_t start = into->size + 1 + margin_of(page);
    for (const struct occurrence *place = &kind->first;; place = &kind->last) {
        const bool has_time = *place->time.text;
        /* A narrow terminal gets a line for each. */
        if (place == &kind->first || 2 * (into->size - start) > columns_of(page))
            put_margin(page, "", into);
        else
            buffer_push(into, ' ');
        buffer_format(into, "%s %s%s", place == &kind->first ? "from" : "to", place->time.text,
                      has_time ? " (" : "");
        put_place(page, place, into);
        buffer_append(into, has_time ? SPAN(")") : span_empty);
        if (place == &kind->last)
            return;
    }
}

/* Lists the commonest of the words that were folded away, unless all the records have the same. */
static void put_values(const struct page *page, const struct digest_row *row, struct buffer *into)
{
    const struct variety *const variety = row->kind->variety;
    const size_t width =
        MIN(row->severity >= SEVERITY_TROUBLE ? VALUES_WIDTH_TROUBLE : VALUES_WIDTH_ROUTINE,
            columns_of(page));
    const size_t before = into->size;
    size_t listed = 0;
    bool has_more = variety && variety->has_others;
    put_margin(page, "", into);
    const size_t start = into->size;
    buffer_append(into, SPAN("varies:"));
    for (size_t i = 0; variety && i < variety->count; i++) {
        const struct value *const value = &variety->list[i];
        if (value->seen >= row->kind->count)
            continue;
        const size_t end = into->size;
        buffer_append(into, listed > 0 ? SPAN(", ") : SPAN(" "));
        buffer_escape(into, (struct span){value->text, value->size});
        /* Where every word is rare, a few of them say enough. */
        const bool is_scattered = variety->has_others && value->seen == 1;
        if (!is_scattered)
            buffer_format(into, " (%" PRIu64 "%s)", value->seen, value->unsure ? "+" : "");
        if ((into->size - start + strlen(", ...") > width || (is_scattered && listed >= 3)) &&
            (listed > 0 || page->style->columns)) {
            into->size = end;
            has_more = true;
            break;
        }
        listed++;
    }
    buffer_append(into, !has_more ? span_empty : listed > 0 ? SPAN(", ...") : SPAN(" ..."));
    into->size = listed > 0 || has_more ? into->size : before;
}

static void put_notes(const struct page *page, const struct digest_row *row, struct buffer *into)
{
    if (has_line_of_times(page, row))
        put_times(page, row->kind, into);
    if (row->kind->variety && page->style->bytes >= BYTES_AMPLE)
        put_values(page, row, into);
    buffer_push(into, '\n');
}

/* Rows */

/* A bar shows the kind's share of the records in its column. */
static void put_count_and_bars(const struct page *page, const struct kind *kind,
                               struct buffer *into)
{
    static const char *const blocks[] = {"·", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    static const char *const ascii[] = {".", "_", "-", "~", "=", "+", "*", "%", "@"};
    uint64_t own[BAR_COLUMNS];
    uint64_t all[BAR_COLUMNS];
    rows_bars(page->rows.catalogue, kind, own, all);
    double highest = 0;
    for (size_t i = 0; i < BAR_COLUMNS; i++)
        highest = MAX(highest, (double)own[i] / (double)MAX(all[i], 1));
    buffer_format(into, "%*" PRIu64 "  ", page->count_width, kind->count);
    for (size_t i = 0; i < BAR_COLUMNS; i++) {
        const size_t height =
            own[i] > 0 ? (size_t)((double)own[i] / (double)all[i] / highest * 7 + 1.5) : 0;
        buffer_append(into, span_of((page->style->unicode ? blocks : ascii)[height]));
    }
    buffer_append(into, SPAN("  "));
}

static size_t lines_shown(const struct digest_row *row)
{
    return row->kind->footprint.line_count - bits_count(row->hidden);
}

/* Appends a line of an example and its suffix. `taken` columns of the line are in use already. */
static void put_line(const struct page *page, const struct digest_row *row, size_t line,
                     struct span text, struct span suffix, size_t taken, struct buffer *into)
{
    struct extent limit = {MAX(page_sure_width(page, row, line), page->spare_width),
                           columns_of(page)};
    bool wraps = false;
    if (page->style->columns) {
        /* On a terminal the suffix shares the line, unless it would take over a third of it. */
        limit.columns -= MIN(taken, limit.columns);
        wraps = 3 * suffix.size > limit.columns &&
                clip_measure(text).columns + suffix.size > limit.columns;
        limit.columns -= wraps ? 0 : MIN(suffix.size, limit.columns);
    }
    clip(text, &page->rows, row, limit, into);
    if (wraps && suffix.size > 0)
        put_margin(page, "", into);
    buffer_append(into, span_from(suffix, wraps && suffix.size > 0));
}

static void put_example(const struct page *page, const struct digest_row *row, size_t index,
                        struct buffer *into)
{
    const struct example *const example = row_example(row, index);
    const size_t start = into->size;
    if (page->style->numbered) {
        if (strcmp(example->file, STANDARD_INPUT) != 0) {
            buffer_escape(into, span_of(example->file));
            buffer_push(into, ':');
        }
        buffer_format(into, "%" PRIu64 ": ", example->line);
    }
    struct buffer text = {0};
    struct buffer suffix = {0};
    for (size_t line = 0, shown = 0; line < row->kind->footprint.line_count; line++) {
        if (row->hidden >> line & 1)
            continue;
        if (line > 0)
            put_margin(page, "> ", into);
        text.size = 0;
        clip_prepare(example->kept[line], page->style->field, &text);
        buffer_append(&text, text.size == 0 ? BLANK_LINE : span_empty);
        const size_t before = into->size;
        const uint64_t others =
            ++shown == lines_shown(row) ? example->line_count - MIN(shown, example->line_count) : 0;
        /* The time of a lone record goes in the suffix if the line has had to lose it. */
        for (uint32_t with_time = 0; with_time < 2; with_time++) {
            into->size = before;
            suffix.size = 0;
            if (others > 0)
                buffer_format(&suffix, " (+%" PRIu64 " line%s)", others, plural(others));
            if (line == 0 && index == 0)
                put_suffix(page, row, with_time, &suffix);
            put_line(page, row, line, buffer_span(&text), buffer_span(&suffix),
                     line == 0 ? before - start : 0, into);
            if (line > 0 || index > 0 || !*row->kind->first.time.text || !says_where(page, row) ||
                row->kind->count > 1 ||
                span_contains(span_from(buffer_span(into), before),
                              span_of(row->kind->first.time.text)))
                break;
        }
    }
    buffer_free(&text);
    buffer_free(&suffix);
}

static size_t row_size(const struct page *page, const struct digest_row *row)
{
    struct buffer text = {0};
    put_count_and_bars(page, row->kind, &text);
    put_suffix(page, row, true, &text);
    put_notes(page, row, &text);
    const size_t size = text.size;
    buffer_free(&text);
    /* The first example has the bars in place of a margin. */
    return size - margin_of(page) - 1;
}

static size_t example_size(const struct page *page, const struct digest_row *row)
{
    const struct kind *const kind = row->kind;
    const struct catalogue *const catalogue =
        row->change == CHANGE_GONE ? page->rows.catalogue->baseline : page->rows.catalogue;
    /* On a terminal, each of two suffixes may need a line of its own. */
    size_t size = (lines_shown(row) + (page->style->columns ? MIN(lines_shown(row), 2) : 0)) *
                  (margin_of(page) + 1);
    for (size_t line = 0; line < kind->footprint.line_count; line++)
        size += row->hidden >> line & 1 ? 0 : page_sure_width(page, row, line);
    if (kind->footprint.most_lines > lines_shown(row))
        size += strlen(" (+ lines)") + digits_of(kind->footprint.most_lines);
    if (page->style->numbered)
        size += page->style->longest_file + strlen(":: ") + digits_of(catalogue->last_line);
    return size;
}

/* The digest's own lines */

static const char *const section_names[CHANGE_COUNT] = {"new", "far more common", "gone",
                                                        "far rarer", "as before"};

/* Appends a clause to the open line, or on a line of its own if the terminal is too narrow. */
static void put_clause(const struct page *page, struct span clause, struct buffer *into)
{
    size_t start = into->size;
    while (start > 0 && into->data[start - 1] != '\n')
        start--;
    const bool fits = into->size - start + clause.size + 2 <=
                      (page->style->columns ? page->style->columns : SIZE_MAX);
    buffer_append(into, fits ? SPAN("; ") : SPAN("\n# "));
    buffer_append(into, clause);
}

static void describe_changes(const struct rows *rows, struct buffer *clause)
{
    size_t left = 0;
    for (size_t i = 0; i < CHANGE_SAME; i++)
        left += rows->changes[i] > 0;
    buffer_format(clause, "against the baseline, %s", left == 0 ? "no change" : "");
    for (size_t i = 0; i < CHANGE_SAME; i++) {
        if (rows->changes[i] == 0)
            continue;
        left--;
        buffer_format(clause, "%zu %s %s%s", rows->changes[i], rows->changes[i] == 1 ? "is" : "are",
                      section_names[i],
                      left > 1    ? ", "
                      : left == 1 ? " and "
                                  : "");
    }
}

static void put_heading(const struct page *page, struct buffer *into)
{
    const struct digest_style *const style = page->style;
    const struct catalogue *const catalogue = page->rows.catalogue;
    buffer_format(into, "# %" PRIu64 " record%s, %s%zu kind%s", catalogue->records,
                  plural(catalogue->records), catalogue->left_out > 0 ? "over " : "",
                  page->rows.kinds, plural(page->rows.kinds));
    if (style->is_cut_short)
        put_clause(page, SPAN("cut short by a signal"), into);
    struct buffer clauses[3] = {{0}};
    if (catalogue->baseline)
        describe_changes(&page->rows, &clauses[0]);
    if (*catalogue->first_time.text)
        buffer_format(&clauses[1], "from %s to %s", catalogue->first_time.text,
                      catalogue->last_time.text);
    if (style->closed)
        buffer_format(&clauses[2], "the window closed %s", style->closed);
    for (size_t i = 0; i < LENGTH(clauses); i++) {
        if (clauses[i].size > 0 && style->bytes >= BYTES_AMPLE)
            put_clause(page, buffer_span(&clauses[i]), into);
        buffer_free(&clauses[i]);
    }
    if (style->bytes >= BYTES_AMPLE && page->rows.kinds > 0)
        put_clause(page, SPAN("the bars go by position in the input"), into);
    buffer_push(into, '\n');
    if (page_is_unrelated(page) && style->bytes >= BYTES_AMPLE)
        buffer_append(into,
                      catalogue->baseline->records == 0
                          ? SPAN("# the baseline is empty, so everything is new\n")
                          : SPAN("# nearly everything is new, so the baseline looks unrelated\n"));
    if (page->is_tight && style->bytes >= BYTES_AMPLE)
        buffer_append(into, SPAN("# to fit, some rows hold several similar kinds\n"));
}

static void put_left_out(const struct page *page, struct left_out left, struct buffer *into)
{
    const struct catalogue *const catalogue = page->rows.catalogue;
    if (left.kinds == 0 && left.records == 0)
        return;
    buffer_format(into, "# left out: %s%" PRIu64 " kind%s", catalogue->left_out > 0 ? "over " : "",
                  left.kinds, plural(left.kinds));
    if (left.error_records > 0)
        buffer_format(into, " (%s%" PRIu64 " of them error%s)",
                      catalogue->errors_left_out > 0 ? "over " : "", left.error_kinds,
                      plural(left.error_kinds));
    buffer_format(into, ", %" PRIu64 " record%s\n", left.records, plural(left.records));
}

/* Appends the name of a row's section, if it is not that of the row before. */
static void put_section(const struct rows *rows, const struct digest_row *row, const char **last,
                        struct buffer *into)
{
    const bool is_shared = (row->change == CHANGE_GONE || row->change == CHANGE_FEWER) &&
                           rows->changes[CHANGE_GONE] > 0 && rows->changes[CHANGE_FEWER] > 0;
    const char *const name = is_shared ? "gone or far rarer" : section_names[row->change];
    if (rows->catalogue->baseline && !(*last && strcmp(name, *last) == 0))
        buffer_format(into, "# %s\n", name);
    *last = name;
}

static size_t frame_size(const struct page *page, bool leaves_out)
{
    const struct rows *const rows = &page->rows;
    struct buffer text = {0};
    struct left_out most = {rows->count + 2, rows->catalogue->records + 2, 2,
                            rows->catalogue->errors_left_out};
    const char *section = NULL;
    put_heading(page, &text);
    for (const struct digest_row *row = rows->list; row < rows->list + rows->count; row++) {
        put_section(rows, row, &section, &text);
        most.error_kinds += row->severity >= SEVERITY_FAILURE;
        most.error_records += row->severity >= SEVERITY_FAILURE;
    }
    if (leaves_out)
        put_left_out(page, most, &text);
    const size_t size = text.size;
    buffer_free(&text);
    return size;
}

static void put_page(const struct page *page, struct buffer *into)
{
    const struct rows *const rows = &page->rows;
    const char *section = NULL;
    put_heading(page, into);
    for (const struct digest_row *row = rows->list; row < rows->list + rows->count; row++) {
        if (!row->is_shown)
            continue;
        put_section(rows, row, &section, into);
        put_count_and_bars(page, row->kind, into);
        for (size_t i = 0; i < MIN(page->examples, row_example_count(row)); i++) {
            if (i > 0)
                put_margin(page, "| ", into);
            put_example(page, row, i, into);
        }
        put_notes(page, row, into);
    }
    put_left_out(page, rows_left_out(rows), into);
}

/* A character takes at most four bytes. */
const struct renderer text_renderer = {frame_size, row_size, example_size, put_page,
                                       4 * COLUMNS_MAX};
