/* What report.c has chosen to show, and the two ways of rendering it. */
#ifndef DEAL_DIGEST_PAGE_H
#define DEAL_DIGEST_PAGE_H

#include "digest/report.h"
#include "digest/rows.h"

/* What is shown for a line that has no text. */
#define BLANK_LINE SPAN("(a blank line)")

struct page {
    const struct digest_style *style;
    struct rows rows;
    bool is_tight;     /* Some kinds were folded only so that the digest would fit. */
    uint64_t examples; /* The most that a row shows. */
    int count_width;   /* The digits of the greatest count. */
    /* The bytes that each line of an example is sure to get, in a row of an error or a new kind,
     * and in any other. */
    size_t error_width, routine_width;
    size_t spare_width; /* What any line may take, now that the examples are known. */
};

/* Returns the bytes that a kept line of a row is sure to get. No seed changes that. */
static inline size_t page_sure_width(const struct page *page, const struct digest_row *row,
                                     size_t line)
{
    const bool is_error = row->severity >= SEVERITY_FAILURE || row->change == CHANGE_NEW;
    return MIN(MAX(row->kind->footprint.sizes[line], BLANK_LINE.size),
               is_error ? page->error_width : page->routine_width);
}

/* Whether the baseline looks unrelated. A short window may well have nothing but new kinds. */
static inline bool page_is_unrelated(const struct page *page)
{
    const struct catalogue *const catalogue = page->rows.catalogue;
    return catalogue->baseline && !(page->style->closed && catalogue->records < 100) &&
           change_is_total(catalogue);
}

struct renderer {
    /* These return the most bytes that can be written while `spare_width` is 0, whichever examples
     * were drawn: for all but the rows, for a row without its examples, and for one of those. */
    size_t (*frame_size)(const struct page *page, bool leaves_out);
    size_t (*row_size)(const struct page *page, const struct digest_row *row);
    size_t (*example_size)(const struct page *page, const struct digest_row *row);
    void (*put)(const struct page *page, struct buffer *into);
    size_t width_max; /* A greater `spare_width` changes nothing. */
};

extern const struct renderer text_renderer, json_renderer;

#endif
