/* Words are classified with bit masks, 64 bytes at a time. The loop over words visits only those
 * that may be kept. */
#include "field/kind.h"

#include "scan/masks.h"

/* Masks with a bit for each byte of a 64-byte block. The previous block's masks are kept, because
 * the rule looks back up to two bytes. */
struct classes {
    uint64_t lower, upper, point, colon;
    /* The first bytes, and all the bytes, of characters from U+3000 to U+FFFF. */
    uint64_t wide_lead, wide;
    uint64_t word; /* The bytes of all other words. */
};

/* For each use of spread(), whether it reached the end of the last block. */
struct carries {
    bool path, agent, colour, data, not_hex, capital_e;
};

/* Moves each bit of `mask` to the byte `count` places later. `last` is the same mask for the
 * previous block, and supplies the bits that move into this block. */
static ALWAYS_INLINE uint64_t after(uint64_t mask, uint64_t last, uint32_t count)
{
    return mask << count | last >> (MASK_BYTES - count);
}

/* Extends each bit of `seeds`, which must lie within `runs`, to the byte just past the end of its
 * run. Adding a bit to a run of ones carries through the rest of the run. */
static ALWAYS_INLINE uint64_t spread(uint64_t seeds, uint64_t runs, bool *carry)
{
    const uint64_t reached = ((runs + seeds + *carry) ^ runs) | seeds;
    *carry = (reached & runs) >> 63;
    return reached;
}

static ALWAYS_INLINE bool ends_with(struct span text, struct span end)
{
    return text.size >= end.size &&
           memcmp(text.data + text.size - end.size, end.data, end.size) == 0;
}

/* The bytes that a path, a URL or a user agent takes into its word. */
static ALWAYS_INLINE uint64_t carried_on(const struct masks *masks, struct span line, size_t base,
                                         uint64_t valid, uint64_t after_colon,
                                         struct carries *carries)
{
    const uint8_t *const at = line.data + base;
    const uint64_t slashes = masks->match(at, '/') & valid;
    uint64_t agents = 0;
    for (uint64_t rest = slashes & (masks->match(at, 'a') << 1 | 1); rest != 0; rest &= rest - 1)
        if (ends_with((struct span){line.data, base + bits_lowest(rest)}, SPAN("Mozilla")))
            agents |= rest & -rest;
    const uint64_t unquoted = ~masks->match(at, '"') & valid;
    const uint64_t unbroken = unquoted & ~(masks->match(at, ' ') | masks->match(at, '\t') |
                                           masks->match(at, ',') | masks->match(at, '|'));
    const uint64_t paths = slashes | (masks->match(at, '\\') & after_colon & valid);
    return (spread(paths, unbroken, &carries->path) & unbroken) |
           (spread(agents, unquoted, &carries->agent) & unquoted);
}

/* The digits and the last letter of each colour code. */
static ALWAYS_INLINE uint64_t colour_codes(const struct masks *masks, const uint8_t *at,
                                           uint64_t letters, bool *carry)
{
    const uint64_t escapes = masks->match(at, 0x1b);
    if (escapes == 0 && !*carry)
        return 0;
    const uint64_t digits = masks->within(at, '0', '9');
    const uint64_t inside = escapes | digits | masks->match(at, '[') | masks->match(at, ';');
    return spread(escapes, inside, carry) & (digits | letters);
}

/* The words of a block. A word's end is marked at the byte just past the word. */
struct words {
    uint64_t starts;
    uint64_t constant; /* The ends of constant words. Months and weekdays are removed later. */
    uint64_t doubtful; /* The ends of other words that may end in Exception or Error. */
};

static ALWAYS_INLINE struct words find_words(const struct masks *masks, struct span line,
                                             size_t base, struct classes *last,
                                             struct carries *carries)
{
    const uint8_t *const at = line.data + base;
    const uint64_t valid = base < line.size ? mask_valid(line.size - base) : 0;
    struct classes now = {.lower = masks->within(at, 'a', 'z'),
                          .upper = masks->within(at, 'A', 'Z'),
                          .point = masks->match(at, '.'),
                          .colon = masks->match(at, ':'),
                          .wide_lead = masks->within(at, 0xe3, 0xef)};
    const bool was_carried = carries->path | carries->agent;
    const uint64_t carried =
        carried_on(masks, line, base, valid, after(now.colon, last->colon, 1), carries);
    const uint64_t high = masks->within(at, 0x80, 0xff);
    now.wide = (now.wide_lead | after(now.wide_lead, last->wide_lead, 1) |
                after(now.wide_lead, last->wide_lead, 2)) &
               high & ~carried & valid;
    const uint64_t plain = now.lower | now.upper | high | masks->match(at, '_');
    const uint64_t colour =
        colour_codes(masks, at, now.lower | now.upper, &carries->colour) & ~carried;
    now.word = (plain | carried | masks->within(at, '-', '9') | masks->match(at, '@') |
                masks->match(at, '+') | masks->match(at, '%')) &
               ~now.wide & ~colour & valid;

    now.lower &= ~colour;
    now.upper &= ~colour;
    const uint64_t odd_case =
        now.upper & ((after(now.lower, last->lower, 1) & after(now.upper, last->upper, 2)) |
                     (after(now.upper, last->upper, 1) & after(now.lower, last->lower, 2)));
    const uint64_t data = ((~plain | after(now.point, last->point, 1)) & ~now.point) | odd_case;
    const uint64_t not_hex = plain & ~(masks->within(at, 'a', 'f') | masks->within(at, 'A', 'F'));
    const uint64_t has_data = spread(data & now.word, now.word, &carries->data);
    const uint64_t has_not_hex = spread(not_hex & now.word, now.word, &carries->not_hex);
    const uint64_t has_e = spread(masks->match(at, 'E') & now.word, now.word, &carries->capital_e);

    const uint64_t in_word = after(now.word, last->word, 1);
    const uint64_t in_wide = after(now.wide, last->wide, 1);
    *last = now;
    return (struct words){.starts = (now.word & ~in_word) | (now.wide & ~in_wide),
                          .constant = (has_not_hex & ~has_data & ~now.word) | (in_wide & ~now.wide),
                          .doubtful = has_e & has_data & ~now.word & ~(carried << 1 | was_carried)};
}

/* LETTERS packs three letters into an integer. SLOT is a perfect hash of the 19 months and weekdays
 * into 32 slots. */
#define LETTERS(a, b, c) ((uint32_t)(a) | (uint32_t)(b) << 8 | (uint32_t)(c) << 16)
#define SLOT(letters) ((uint32_t)((letters)*891927U) >> 27)
#define DATE(a, b, c) [SLOT(LETTERS(a, b, c))] = LETTERS(a, b, c)

static ALWAYS_INLINE bool is_date(struct span word)
{
    static const uint32_t dates[32] = {
        DATE('j', 'a', 'n'), DATE('f', 'e', 'b'), DATE('m', 'a', 'r'), DATE('a', 'p', 'r'),
        DATE('m', 'a', 'y'), DATE('j', 'u', 'n'), DATE('j', 'u', 'l'), DATE('a', 'u', 'g'),
        DATE('s', 'e', 'p'), DATE('o', 'c', 't'), DATE('n', 'o', 'v'), DATE('d', 'e', 'c'),
        DATE('m', 'o', 'n'), DATE('t', 'u', 'e'), DATE('w', 'e', 'd'), DATE('t', 'h', 'u'),
        DATE('f', 'r', 'i'), DATE('s', 'a', 't'), DATE('s', 'u', 'n')};
    const uint32_t letters = (bits_load32(word.data) | 0x202020) & 0xffffff;
    return (word.size == 3) & (dates[SLOT(letters)] == letters);
}

/* Writes the words with a space after each, and returns where they end. */
static ALWAYS_INLINE uint8_t *write_words(const struct masks *masks, struct span line,
                                          uint8_t *into)
{
    struct classes last = {0};
    struct carries carries = {0};
    size_t last_start = 0;
    for (size_t base = 0; base <= line.size; base += MASK_BYTES) {
        const struct words words = find_words(masks, line, base, &last, &carries);
        for (uint64_t ends = words.constant | words.doubtful; ends != 0; ends &= ends - 1) {
            const uint64_t end = ends & -ends;
            const uint64_t starts = words.starts & (end - 1);
            const size_t start = starts ? base + bits_width(starts) - 1 : last_start;
            struct span word = {line.data + start, base + bits_lowest(end) - start};
            while (word.data[word.size - 1] == '.')
                word.size--;
            if (words.doubtful & end && !ends_with(word, SPAN("Exception")) &&
                !ends_with(word, SPAN("Error")))
                continue;
            span_copy_with_slack(into, word);
            into[word.size] = ' ';
            into += is_date(word) ? 0 : word.size + 1;
        }
        last_start = words.starts ? base + bits_width(words.starts) - 1 : last_start;
    }
    return into;
}

#define VARIANT(set, target, simd)                                                                 \
    target static uint8_t *write_words_##set(struct span line, uint8_t *into)                      \
    {                                                                                              \
        return write_words(&masks_##set, line, into);                                              \
    }
#define ENTRY(set, target, simd) [simd] = write_words_##set,
FOR_EACH_SIMD(VARIANT)

void kind_append(struct span line, struct buffer *into)
{
    static uint8_t *(*const variants[SIMD_COUNT])(struct span, uint8_t *) = {FOR_EACH_SIMD(ENTRY)};
    /* Adjacent words can be one byte each, and each gets a space, so the text may double. */
    uint8_t *const start = buffer_reserve(into, 2 * line.size);
    const uint8_t *const end = variants[simd_chosen](line, start);
    into->size += end > start ? (size_t)(end - start) - 1 : 0;
}
