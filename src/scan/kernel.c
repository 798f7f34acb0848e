#include "scan/kernel.h"

#include "scan/masks.h"

/* A stride that holds the target is scanned twice, so striding stops this many short of it. */
enum { NEAR = 12 };

/* The bytes up to and including the nth set bit, counting from 1. */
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

static ALWAYS_INLINE size_t loop_cut(const struct masks *masks, struct span text,
                                     uint8_t terminator, struct span *lines, size_t most)
{
    size_t count = 0;
    const uint8_t *start = text.data;
    for (size_t at = 0; at < text.size; at += MASK_BYTES) {
        for (uint64_t mask = masks->match(text.data + at, terminator) & mask_valid(text.size - at);
             mask != 0; mask &= mask - 1) {
            const uint8_t *const end = text.data + at + bits_lowest(mask) + 1;
            lines[count++] = (struct span){start, (size_t)(end - start)};
            if (count == most)
                return count;
            start = end;
        }
    }
    return count;
}

static ALWAYS_INLINE struct span loop_field(const struct masks *masks, struct span line,
                                            uint8_t delimiter, uint64_t index)
{
    size_t start = 0;
    for (size_t at = 0; at < line.size; at += MASK_BYTES) {
        uint64_t mask = masks->match(line.data + at, delimiter) & mask_valid(line.size - at);
        for (; mask != 0 && index > 0; mask &= mask - 1, index--)
            start = at + bits_lowest(mask) + 1;
        if (mask != 0)
            return (struct span){line.data + start, at + bits_lowest(mask) - start};
    }
    return index == 0 ? span_from(line, start) : SPAN_NONE;
}

static ALWAYS_INLINE struct span loop_word(const struct masks *masks, struct span line,
                                           uint64_t index)
{
    uint64_t carry = 0; /* 1 if the last block ended inside a word */
    for (size_t at = 0; at < line.size; at += MASK_BYTES) {
        const uint64_t inside =
            ~(masks->match(line.data + at, ' ') | masks->match(line.data + at, '\t')) &
            mask_valid(line.size - at);
        const uint64_t starts = inside & ~(inside << 1 | carry);
        if (index < bits_count(starts)) {
            const size_t start = through_nth(starts, index + 1) - 1;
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

/* Returns the bytes inside quoted fields, counting each opening quote but no closing one.
 *
 * Every quote toggles, as in simdcsv, unless it would open where it may not: anywhere but after a
 * separator or, as the second of a doubled pair, after a closing quote. Such a quote is text, so it
 * is struck from `*quotes` and the rest of the block is worked out again. */
static ALWAYS_INLINE uint64_t quoted_bytes(const struct masks *masks, uint64_t *quotes,
                                           uint64_t separators, const struct csv_state *state)
{
    for (;;) {
        const uint64_t inside = masks->parity(*quotes) ^ (0 - (uint64_t)state->quoted);
        const uint64_t may_open = (separators | *quotes) << 1 | !state->mid_field;
        const uint64_t stray = *quotes & inside & ~may_open;
        if (stray == 0)
            return inside;
        *quotes ^= stray & (0 - stray);
    }
}

/* Returns the row ends that close a row with some `content`. Adding content to the run of ones that
 * is its row carries a single bit out of the run, onto the row's end. */
static ALWAYS_INLINE uint64_t filled_ends(uint64_t ends, uint64_t content, struct csv_state *state)
{
    const uint64_t partial = ~ends + content;
    const uint64_t sum = partial + state->filled;
    state->filled = (partial < content) | (sum < partial);
    return sum & ends;
}

/* Scans up to `size` bytes of a block, and returns how many. */
static ALWAYS_INLINE size_t csv_block(const struct masks *masks, const uint8_t *block, size_t size,
                                      struct csv_state *state, uint64_t *left)
{
    uint64_t valid = bits_below(size);
    const uint64_t breaks = masks->match(block, state->terminator);
    const uint64_t separators = breaks | masks->match(block, state->delimiter);
    const uint64_t blanks = masks->match(block, ' ') | masks->match(block, '\t') |
                            masks->match(block, state->terminator == '\n' ? '\r' : '\n');
    uint64_t quotes = masks->match(block, '"') & valid;

    const uint64_t inside = quoted_bytes(masks, &quotes, separators, state);
    uint64_t ends = breaks & ~inside & valid;
    uint64_t records = filled_ends(ends, valid & ~(separators | blanks), state);
    if (bits_count(records) >= *left) {
        size = through_nth(records, *left);
        valid = bits_below(size);
        records &= valid;
        ends &= valid;
        const uint64_t earlier = ends & valid >> 1;
        state->closed = earlier ? size - bits_width(earlier) : state->open + size;
        state->filled = false;
    }

    /* By mask, since no branch on it could be predicted. */
    state->open =
        (state->open & (0 - (uint64_t)(ends == 0))) + size - bits_width(ends | 1) + (ends == 0);

    state->quoted = inside >> (size - 1) & 1;
    state->after_quote = quotes >> (size - 1) & 1;
    state->mid_field = !((separators | quotes) >> (size - 1) & 1);
    state->lines += bits_count(breaks & valid);
    state->blank_rows += bits_count(ends ^ records);
    *left -= bits_count(records);
    return size;
}

static ALWAYS_INLINE size_t loop_pass_csv(const struct masks *masks, const uint8_t *data,
                                          size_t size, struct csv_state *shared, uint64_t *wanted)
{
    struct csv_state state = *shared;
    uint64_t left = *wanted;
    size_t at = 0;
    /* In a whole block that cannot hold the target, much of the work folds away. */
    for (; size - at >= MASK_BYTES && left > MASK_BYTES; at += MASK_BYTES)
        csv_block(masks, data + at, MASK_BYTES, &state, &left);
    while (at < size && left > 0)
        at += csv_block(masks, data + at, MIN(size - at, MASK_BYTES), &state, &left);
    *shared = state;
    *wanted = left;
    return at;
}

#define VARIANT(set, target, simd)                                                                 \
    target static size_t pass_##set(const uint8_t *data, size_t size, uint8_t byte,                \
                                    uint64_t *wanted)                                              \
    {                                                                                              \
        return loop_pass(&masks_##set, data, size, byte, wanted);                                  \
    }                                                                                              \
    target static size_t pass_csv_##set(const uint8_t *data, size_t size, struct csv_state *state, \
                                        uint64_t *wanted)                                          \
    {                                                                                              \
        return loop_pass_csv(&masks_##set, data, size, state, wanted);                             \
    }                                                                                              \
    target static size_t cut_##set(struct span text, uint8_t terminator, struct span *lines,       \
                                   size_t most)                                                    \
    {                                                                                              \
        return loop_cut(&masks_##set, text, terminator, lines, most);                              \
    }                                                                                              \
    target static struct span field_##set(struct span line, uint8_t delimiter, uint64_t index)     \
    {                                                                                              \
        return loop_field(&masks_##set, line, delimiter, index);                                   \
    }                                                                                              \
    target static struct span word_##set(struct span line, uint64_t index)                         \
    {                                                                                              \
        return loop_word(&masks_##set, line, index);                                               \
    }
#define ENTRY(set, target, simd)                                                                   \
    [simd] = {pass_##set, pass_csv_##set, cut_##set, field_##set, word_##set},

FOR_EACH_SIMD(VARIANT)

const struct kernel *kernel_chosen(void)
{
    static const struct kernel kernels[SIMD_COUNT] = {FOR_EACH_SIMD(ENTRY)};
    return &kernels[simd_chosen];
}
