/* Rows are chosen by the most room that they could take, and not by the examples that were drawn.
 * Otherwise a long example would be less likely to be shown than a short one. The room that is then
 * left over makes the lines longer. */
#include "digest/report.h"

#include "digest/fold.h"
#include "digest/page.h"

#include <inttypes.h>
#include <stdio.h>

/* The bytes that a line of an example is sure to get, unless not even one row would fit. */
enum { ERROR_WIDTH = 140, ERROR_WIDTH_CROWDED = 100, ERROR_WIDTH_ROOMY = 280 };
enum { ROUTINE_WIDTH = 80, WIDTH_MIN = 20 };

static void list_rows(struct page *page, struct catalogue *catalogue, bool is_tight)
{
    const size_t before = page->rows.count;
    rows_free(&page->rows);
    fold_kinds(catalogue, is_tight);
    catalogue_finish(catalogue);
    page->rows = rows_list(catalogue, !page->style->closed);
    page->is_tight = is_tight && page->rows.count < before;
    uint64_t largest = 0;
    for (const struct digest_row *row = page->rows.list; row < page->rows.list + page->rows.count;
         row++)
        largest = MAX(largest, row->kind->count);
    page->count_width = snprintf(NULL, 0, "%" PRIu64, largest);
}

/* Marks the rows that fit, in the order of their need. Returns how many that is. */
static size_t choose_rows(struct page *page, const struct renderer *renderer)
{
    const struct rows *const rows = &page->rows;
    size_t count = 0;
    /* If a row is left out, the line that says so needs room too. */
    for (uint32_t pass = rows->catalogue->left_out > 0; pass < 2; pass++) {
        uint64_t size = renderer->frame_size(page, pass > 0);
        count = 0;
        for (size_t i = 0; i < rows->count; i++) {
            struct digest_row *const row = &rows->list[rows->by_need[i]];
            if (size <= page->style->bytes)
                size +=
                    renderer->row_size(page, row) +
                    MIN(page->examples, row_example_count(row)) * renderer->example_size(page, row);
            row->is_shown = size <= page->style->bytes;
            count += row->is_shown;
        }
        if (count == rows->count)
            break;
    }
    return count;
}

/* Finds the most examples with which all the rows fit. They must fit with one. */
static void add_examples(struct page *page, const struct renderer *renderer)
{
    uint64_t low = 1;
    uint64_t high = 1;
    for (size_t i = 0; i < page->rows.count; i++)
        high = MAX(high, row_example_count(&page->rows.list[i]));
    while (low < high) {
        page->examples = high - (high - low) / 2;
        if (choose_rows(page, renderer) == page->rows.count)
            low = page->examples;
        else
            high = page->examples - 1;
    }
    page->examples = low;
    choose_rows(page, renderer);
}

/* A long error often ends in its cause. That is worth the tenth of the rows that are needed least,
 * unless an error is among them. `before` rows fit at the usual width. */
static void widen_errors(struct page *page, const struct renderer *renderer, size_t before)
{
    page->error_width = ERROR_WIDTH_ROOMY;
    if (choose_rows(page, renderer) < before - before / 10 ||
        rows_left_out(&page->rows).error_kinds > 0)
        page->error_width = ERROR_WIDTH;
}

static void drop_rows(struct page *page, const struct renderer *renderer, size_t fitting)
{
    if (rows_left_out(&page->rows).error_kinds > 0)
        page->error_width = ERROR_WIDTH_CROWDED;
    else
        widen_errors(page, renderer, fitting);
    while (choose_rows(page, renderer) == 0 && page->error_width > WIDTH_MIN) {
        page->error_width -= 10;
        page->routine_width = MIN(page->routine_width, page->error_width);
    }
}

/* Appends the page with the longest lines that fit. */
static void put_widest(struct page *page, const struct renderer *renderer, struct buffer *into)
{
    const size_t start = into->size;
    size_t low = 0;
    page->spare_width = renderer->width_max;
    for (size_t high = renderer->width_max;; page->spare_width = high - (high - low) / 2) {
        into->size = start;
        renderer->put(page, into);
        if (into->size - start <= page->style->bytes)
            low = page->spare_width;
        else
            high = page->spare_width - (page->spare_width > low);
        if (low == high && page->spare_width == low)
            return;
    }
}

uint64_t digest_report(struct catalogue *catalogue, const struct digest_style *style,
                       struct buffer *into)
{
    const struct renderer *const renderer = style->is_json ? &json_renderer : &text_renderer;
    struct page page = {style, .examples = 1, .error_width = ERROR_WIDTH,
                        .routine_width = ROUTINE_WIDTH};
    list_rows(&page, catalogue, false);
    size_t fitting = choose_rows(&page, renderer);
    /* Beside a baseline, tight folding could hide a new kind in an old one. */
    if (fitting < page.rows.count && !style->is_json && !catalogue->baseline) {
        list_rows(&page, catalogue, true);
        fitting = choose_rows(&page, renderer);
    }
    if (fitting == page.rows.count)
        add_examples(&page, renderer);
    else
        drop_rows(&page, renderer, fitting);
    put_widest(&page, renderer, into);

    uint64_t shown = 0;
    for (const struct digest_row *row = page.rows.list; row < page.rows.list + page.rows.count;
         row++)
        shown += row->is_shown ? MIN(page.examples, row->kind->example_count) : 0;
    rows_free(&page.rows);
    return shown;
}
