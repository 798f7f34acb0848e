#include "scan/kernel.h"

#include "scan/masks.h"

/* loop_pass() counts a whole stride at a time, but has to scan again the stride that holds its
 * target. So it stops striding once this few occurrences are left to pass. */
enum { NEAR = 12 };

/* Returns the index of the nth set bit of `mask`, plus one. `n` counts from 1. */
static ALWAYS_INLINE size_t through_nth(uint64_t mask, uint64_t n)
{
    for (; n > 1; n--)
        mask &= mask - 1;
    return bits_lowest(mask) + 1;
}

static ALWAYS_INLINE size_t loop_pass(const struct masks *masks, const uint8_t *data, size_t size,
                                      uint8_t byte, uint64_t *wanted)
{
    uint64_t left = *wanted;
    size_t at = 0;
    /* Strides load faster from the start of a cache line. */
    if (left > NEAR && size >= STRIDE) {
        const size_t head = MASK_BYTES - (uintptr_t)data % MASK_BYTES;
        const uint32_t found = bits_count(masks->match(data, byte) & bits_below(head));
        if (found < left) {
            left -= found;
            at = head;
        }
    }
    for (; left > NEAR && size - at >= STRIDE; at += STRIDE) {
        const uint64_t found = masks->tally(data + at, byte);
        if (found >= left)
            break;
        left -= found;
    }
    for (; at < size; at += MASK_BYTES) {
        const uint64_t mask = masks->match(data + at, byte) & mask_valid(size - at);
        const uint32_t found = bits_count(mask);
        if (found >= left) {
            *wanted = 0;
            return at + through_nth(mask, left);
        }
        left -= found;
    }
    *wanted = left;
    return size;
}

_Static_assert(TALLY_BYTES == STRIDE, "an entry of a tally is one stride");

static ALWAYS_INLINE uint32_t loop_tally(const struct masks *masks, struct span text, uint8_t byte,
                                         uint32_t *before)
{
    uint32_t count = 0;
    size_t at = 0;
    for (; text.size - at >= STRIDE; at += STRIDE) {
        *before++ = count;
        count += (uint32_t)masks->tally(text.data + at, byte);
    }
    *before = count;
    for (; at < text.size; at += MASK_BYTES)
        count += bits_count(masks->match(text.data + at, byte) & mask_valid(text.size - at));
    return count;
}

/* Clears the lowest bit of `*mask`, and returns the offset just after that bit's byte. An empty
 * mask gives a meaningless result; setting bit 63 only keeps bits_lowest() defined. */
static ALWAYS_INLINE uint32_t take_end(uint64_t *mask, size_t at)
{
    const uint32_t end = (uint32_t)at + bits_lowest(*mask | UINT64_C(1) << 63) + 1;
    *mask &= *mask - 1;
    return end;
}

/* Stores the offset just after each set bit's byte, and returns the new end of `ends`. It writes a
 * few entries too many, which saves a branch that could not be predicted. */
static ALWAYS_INLINE uint32_t *put_ends(uint32_t *ends, uint64_t mask, size_t at)
{
    uint32_t *const after = ends + bits_count(mask);
    ends[0] = take_end(&mask, at);
    ends[1] = take_end(&mask, at);
    for (ends += 2; mask != 0; ends += CUT_SLACK) {
        ends[0] = take_end(&mask, at);
        ends[1] = take_end(&mask, at);
        ends[2] = take_end(&mask, at);
        ends[3] = take_end(&mask, at);
    }
    return after;
}

static ALWAYS_INLINE size_t loop_cut(const struct masks *masks, struct span text, size_t at,
                                     uint8_t terminator, uint32_t *ends)
{
    uint32_t *next = ends;
    for (; text.size - at >= MASK_BYTES; at += MASK_BYTES)
        next = put_ends(next, masks->match(text.data + at, terminator), at);
    if (at < text.size)
        next = put_ends(next, masks->match(text.data + at, terminator) & bits_below(text.size - at),
                        at);
    return (size_t)(next - ends);
}

/* What one mask of CSV carries to the next: whether it ended inside quotes, and whether a quote may
 * open at the next byte. Each is 0 or 1. */
struct quoting {
    uint64_t quoted, may_open;
};

/* Returns the mask of bytes inside quoted fields, which includes each opening quote but no closing
 * quote.
 *
 * As in simdcsv, every quote toggles between inside and outside. But a quote may open only after a
 * separator or, as the second of a doubled pair, after a closing quote. A quote that would open
 * anywhere else is ordinary text, so it is removed from `quotes` and the mask is worked out
 * again. */
static ALWAYS_INLINE uint64_t quoted_bytes(const struct masks *masks, uint64_t quotes,
                                           uint64_t separators, size_t size,
                                           struct quoting *quoting)
{
    for (;;) {
        const uint64_t inside = masks->parity(quotes) ^ (0 - quoting->quoted);
        const uint64_t stray = quotes & inside & ~((separators | quotes) << 1 | quoting->may_open);
        if (stray == 0) {
            *quoting =
                (struct quoting){inside >> (size - 1) & 1, (separators | quotes) >> (size - 1) & 1};
            return inside;
        }
        /* Remove only the first stray quote, since that changes the meaning of those after it. */
        quotes ^= stray & (0 - stray);
    }
}

struct csv_masks {
    uint64_t lines, separators, quotes;
    uint64_t breaks; /* Whichever of CR and LF is not the terminator. */
    uint64_t blanks; /* The bytes that a blank row may start with. */
};

/* Three masks tell those five classes apart, since the terminator is CR or LF, and the delimiter is
 * neither of those nor a quote. */
struct csv_matches {
    uint64_t separators, quotes_or_breaks, low;
};

static ALWAYS_INLINE struct csv_matches match_csv(const struct masks *masks, const uint8_t *at,
                                                  uint64_t valid, uint8_t delimiter,
                                                  uint8_t terminator)
{
    return (struct csv_matches){masks->match_any(at, terminator, delimiter, delimiter) & valid,
                                masks->match_any(at, '"', '\n', '\r') & valid,
                                masks->within(at, 0, ' ') & valid};
}

static ALWAYS_INLINE struct csv_masks classify(struct csv_matches found)
{
    return (struct csv_masks){.lines = found.quotes_or_breaks & found.separators,
                              .separators = found.separators,
                              .quotes = found.quotes_or_breaks & ~found.low,
                              .breaks = found.quotes_or_breaks & found.low & ~found.separators,
                              .blanks = found.separators | found.low};
}

/* The contents of a `struct csv_state` as 64-bit words, which can stay in registers. */
struct csv_scan {
    struct quoting quoting;
    uint64_t after_end, after_break, blank_starts, stray_breaks;
    uint64_t quoted_lines; /* The number of terminators that end no row. */
};

/* Returns the mask of row ends among the next `size` bytes, and updates `scan`. `size` is from 1 to
 * MASK_BYTES. */
static ALWAYS_INLINE uint64_t row_ends(const struct masks *masks, const struct csv_masks *found,
                                       size_t size, struct csv_scan *scan)
{
    const uint64_t outside =
        ~quoted_bytes(masks, found->quotes, found->separators, size, &scan->quoting);
    const uint64_t ends = found->lines & outside;
    const uint64_t breaks = found->breaks & outside;
    /* Shifting a mask left by one marks the bytes that follow its bytes. */
    scan->blank_starts |= (ends << 1 | scan->after_end) & found->blanks;
    scan->stray_breaks |= (breaks << 1 | scan->after_break) & ~(breaks | ends) & bits_below(size);
    scan->after_end = ends >> (size - 1);
    scan->after_break = breaks >> (size - 1);
    scan->quoted_lines += bits_count(found->lines & ~outside);
    return ends;
}

/* A bulk is as many masks as a word has bits. No loop over one depends on its own last result, so
 * the compiler vectorises them, which it does best when each kind of mask has its own list. */
enum { BULK = 64, BULK_BYTES = BULK * MASK_BYTES };

struct csv_bulk {
    uint64_t separators[BULK], quotes_or_breaks[BULK], low[BULK];
};

static ALWAYS_INLINE struct csv_masks classify_in(const struct csv_bulk *bulk, size_t i)
{
    return classify(
        (struct csv_matches){bulk->separators[i], bulk->quotes_or_breaks[i], bulk->low[i]});
}

/* Marks each byte that follows a byte of `list[i + 1]`. The mask before that one is `list[i]`. */
static ALWAYS_INLINE uint64_t following(const uint64_t *list, size_t i)
{
    return list[i + 1] << 1 | list[i] >> 63;
}

/* Does the work of row_ends() for the next BULK_BYTES, and leaves the masks in `ends[1]` onwards.
 * It assumes that no quote is stray. If one is, it returns false and leaves `scan` alone. */
static ALWAYS_INLINE bool row_ends_in_bulk(const struct masks *masks, const uint8_t *at,
                                           uint8_t delimiter, uint8_t terminator,
                                           struct csv_scan *scan, uint64_t ends[1 + BULK])
{
    _Alignas(MASK_BYTES) struct csv_bulk bulk;
#pragma GCC unroll 4
    for (size_t i = 0; i < BULK; i++, at += MASK_BYTES) {
        const struct csv_matches found = match_csv(masks, at, UINT64_MAX, delimiter, terminator);
        bulk.separators[i] = found.separators;
        bulk.quotes_or_breaks[i] = found.quotes_or_breaks;
        bulk.low[i] = found.low;
    }

    /* Bit i of `odd` says that mask i has an odd number of quotes. So the parity of `odd` says
     * which masks end inside quotes, just as the parity of one mask says which bytes do. */
    _Alignas(MASK_BYTES) uint64_t inside[BULK];
    uint64_t odd = 0;
    for (size_t i = 0; i < BULK; i++) {
        inside[i] = parity_by_shifts(classify_in(&bulk, i).quotes);
        odd |= inside[i] >> 63 << i;
    }
    const uint64_t end_quoted = masks->parity(odd) ^ (0 - scan->quoting.quoted);
    const uint64_t start_quoted = end_quoted ^ odd;

    /* In each of these lists, the top bit of entry 0 is what the scan so far has left. */
    uint64_t openers[1 + BULK], breaks[1 + BULK];
    openers[0] = scan->quoting.may_open << 63;
    breaks[0] = scan->after_break << 63;
    ends[0] = scan->after_end << 63;
    uint64_t quoted_lines = 0;
    for (size_t i = 0; i < BULK; i++) {
        const struct csv_masks found = classify_in(&bulk, i);
        inside[i] ^= 0 - (start_quoted >> i & 1);
        openers[i + 1] = found.separators | found.quotes;
        breaks[i + 1] = found.breaks & ~inside[i];
        ends[i + 1] = found.lines & ~inside[i];
        quoted_lines |= found.lines & inside[i];
    }

    uint64_t stray_quotes = 0;
    uint64_t blank_starts = 0;
    uint64_t stray_breaks = 0;
    for (size_t i = 0; i < BULK; i++) {
        const struct csv_masks found = classify_in(&bulk, i);
        stray_quotes |= found.quotes & inside[i] & ~following(openers, i);
        blank_starts |= following(ends, i) & found.blanks;
        stray_breaks |= following(breaks, i) & ~(breaks[i + 1] | ends[i + 1]);
    }
    if (stray_quotes != 0)
        return false;

    scan->quoting = (struct quoting){end_quoted >> 63, openers[BULK] >> 63};
    scan->after_end = ends[BULK] >> 63;
    scan->after_break = breaks[BULK] >> 63;
    scan->blank_starts |= blank_starts;
    scan->stray_breaks |= stray_breaks;
    for (size_t i = 0; quoted_lines != 0 && i < BULK; i++)
        scan->quoted_lines += bits_count(classify_in(&bulk, i).lines & inside[i]);
    return true;
}

/* Stores the offsets of a mask's row ends after the `rows` found so far, unless `ends` is NULL.
 * Returns the new number of rows. */
static ALWAYS_INLINE size_t add_rows(uint32_t *ends, size_t rows, uint64_t mask, size_t at)
{
    if (ends)
        put_ends(ends + rows, mask, at);
    return rows + bits_count(mask);
}

static ALWAYS_INLINE size_t loop_cut_csv(const struct masks *masks, struct span text, size_t at,
                                         struct csv_state *state, uint32_t *ends)
{
    const uint8_t delimiter = state->delimiter;
    const uint8_t terminator = state->terminator;
    struct csv_scan scan = {{state->quoted, !state->mid_field},
                            .after_end = !state->mid_row,
                            .after_break = state->after_break};
    size_t rows = 0;
    uint64_t found_ends[1 + BULK];
    /* After one stray quote there is no going back to bulks, since more are likely. */
    while (text.size - at >= BULK_BYTES &&
           row_ends_in_bulk(masks, text.data + at, delimiter, terminator, &scan, found_ends)) {
#pragma GCC unroll 4
        for (size_t i = 1; i <= BULK; i++, at += MASK_BYTES)
            rows = add_rows(ends, rows, found_ends[i], at);
    }
    for (; at < text.size; at += MASK_BYTES) {
        const size_t size = MIN(text.size - at, MASK_BYTES);
        const struct csv_masks found =
            classify(match_csv(masks, text.data + at, bits_below(size), delimiter, terminator));
        rows = add_rows(ends, rows, row_ends(masks, &found, size, &scan), at);
    }
    state->quoted = scan.quoting.quoted;
    state->mid_field = !scan.quoting.may_open;
    state->mid_row = !scan.after_end;
    state->after_break = scan.after_break;
    state->may_be_blank |= scan.blank_starts != 0;
    state->stray_break |= scan.stray_breaks != 0;
    state->lines += rows + scan.quoted_lines;
    return rows;
}

static ALWAYS_INLINE struct span loop_cell(const struct masks *masks, struct span line, bool csv,
                                           uint8_t delimiter, uint64_t index)
{
    struct quoting quoting = {0, 1};
    size_t start = 0;
    for (size_t at = 0; at < line.size; at += MASK_BYTES) {
        const uint64_t valid = mask_valid(line.size - at);
        uint64_t mask = masks->match(line.data + at, delimiter) & valid;
        const uint64_t quotes = csv ? masks->match(line.data + at, '"') & valid : 0;
        if (csv)
            mask &= ~quoted_bytes(masks, quotes, mask, MASK_BYTES, &quoting);
        if (index > bits_count(mask)) {
            index -= bits_count(mask);
            continue;
        }
        for (; index > 0; mask &= mask - 1, index--)
            start = at + bits_lowest(mask) + 1;
        if (mask != 0)
            return (struct span){line.data + start, at + bits_lowest(mask) - start};
    }
    return index == 0 ? span_from(line, start) : SPAN_NONE;
}

/* A fast path for CSV. If the cell ends at a delimiter within the row's first 64 bytes and before
 * any quote, as most do, it sets `*cell` and returns true. */
static ALWAYS_INLINE bool cell_before_quotes(const struct masks *masks, struct span line,
                                             uint8_t delimiter, uint64_t index, struct span *cell)
{
    const uint64_t stops =
        masks->match(line.data, '"') | (line.size < MASK_BYTES ? UINT64_C(1) << line.size : 0);
    /* (stops - 1) & ~stops is the bits below the lowest stop, or all the bits if there is no
     * stop. */
    uint64_t mask = masks->match(line.data, delimiter) & (stops - 1) & ~stops;
    if (index >= bits_count(mask))
        return false;
    uint64_t before = 0;
    for (; index > 0; index--, mask &= mask - 1)
        before = mask;
    const size_t start = before ? bits_lowest(before) + 1 : 0;
    *cell = (struct span){line.data + start, bits_lowest(mask) - start};
    return true;
}

/* Returns word number `index` of the line, counting from 0, or SPAN_NONE. Blanks separate the
 * words. */
static ALWAYS_INLINE struct span loop_word(const struct masks *masks, struct span line,
                                           uint64_t index)
{
    uint64_t carry = 0; /* 1 if the previous mask ended inside a word. */
    for (size_t at = 0; at < line.size; at += MASK_BYTES) {
        const uint64_t inside =
            ~masks->match_any(line.data + at, ' ', '\t', '\t') & mask_valid(line.size - at);
        const uint64_t starts = inside & ~(inside << 1 | carry);
        if (index < bits_count(starts)) {
            const size_t start = through_nth(starts, index + 1) - 1;
            /* `beyond` is 0 if the word runs to the end of this mask. Its end is then found a byte
             * at a time. */
            const uint64_t beyond = ~inside >> start;
            size_t end = at + (beyond ? start + bits_lowest(beyond) : MASK_BYTES);
            while (!beyond && end < line.size && !byte_is_blank(line.data[end]))
                end++;
            return (struct span){line.data + at + start, end - at - start};
        }
        index -= bits_count(starts);
        carry = inside >> 63;
    }
    return SPAN_NONE;
}

static ALWAYS_INLINE void loop_column(const struct masks *masks, const struct span *lines,
                                      size_t count, enum splitting splitting, uint8_t delimiter,
                                      uint64_t index, struct span *cells)
{
    for (size_t i = 0; i < count && splitting == SPLIT_AT_BLANKS; i++)
        cells[i] = loop_word(masks, lines[i], index);
    for (size_t i = 0; i < count && splitting == SPLIT_AT_DELIMITER; i++)
        cells[i] = loop_cell(masks, lines[i], false, delimiter, index);
    for (size_t i = 0; i < count && splitting == SPLIT_CSV; i++)
        if (!cell_before_quotes(masks, lines[i], delimiter, index, &cells[i]))
            cells[i] = loop_cell(masks, lines[i], true, delimiter, index);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `target` is an attribute */
#define VARIANT(set, target, simd)                                                                 \
    target static size_t pass_##set(const uint8_t *data, size_t size, uint8_t byte,                \
                                    uint64_t *wanted)                                              \
    {                                                                                              \
        return loop_pass(&masks_##set, data, size, byte, wanted);                                  \
    }                                                                                              \
    target static uint32_t tally_all_##set(struct span text, uint8_t byte, uint32_t *before)       \
    {                                                                                              \
        return loop_tally(&masks_##set, text, byte, before);                                       \
    }                                                                                              \
    target static size_t cut_##set(struct span text, size_t from, uint8_t terminator,              \
                                   uint32_t *ends)                                                 \
    {                                                                                              \
        return loop_cut(&masks_##set, text, from, terminator, ends);                               \
    }                                                                                              \
    target static size_t cut_csv_##set(struct span text, size_t from, struct csv_state *state,     \
                                       uint32_t *ends)                                             \
    {                                                                                              \
        return loop_cut_csv(&masks_##set, text, from, state, ends);                                \
    }                                                                                              \
    target static size_t count_csv_##set(struct span text, struct csv_state *state)                \
    {                                                                                              \
        return loop_cut_csv(&masks_##set, text, 0, state, NULL);                                   \
    }                                                                                              \
    target static void column_##set(const struct span *lines, size_t count,                        \
                                    enum splitting splitting, uint8_t delimiter, uint64_t index,   \
                                    struct span *cells)                                            \
    {                                                                                              \
        loop_column(&masks_##set, lines, count, splitting, delimiter, index, cells);               \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
#define ENTRY(set, target, simd)                                                                   \
    [simd] = {pass_##set, tally_all_##set, cut_##set, cut_csv_##set, count_csv_##set, column_##set},

FOR_EACH_SIMD(VARIANT)

const struct kernel *kernel_chosen(void)
{
    static const struct kernel kernels[SIMD_COUNT] = {FOR_EACH_SIMD(ENTRY)};
    return &kernels[simd_chosen];
}
