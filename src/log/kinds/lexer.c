/* Each step is a loop over a window's masks in which no mask depends on the result for the one
 * before it, so the compiler vectorises the logic as well as the comparisons. */
#include "log/kinds/lexer.h"

#include "log/vocabulary.h"
#include "os/memory.h"
#include "scan/colour.h"
#include "scan/masks.h"

#include <pthread.h>

/* gcc -O2 vectorises a loop only if no iterations can be left over, so masks go eight at a time. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `i` is a name */
#define FOR_EACH_MASK(i, count)                                                                    \
    for (size_t eighth = 0; eighth < (count) / 8; eighth++)                                        \
        for (size_t lane = 0, i = 1 + 8 * eighth; lane < 8; lane++, i++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Moves each bit of the mask at `i` to the byte `distance` places later. As a function, it would
 * hide from the compiler which array is read. */
#define AFTER(bits, i, distance)                                                                   \
    ((bits)[i] << (distance) | (bits)[(i)-1] >> (MASK_BYTES - (distance)))

/* Extends each bit of `seeds`, which must lie within `runs`, to the byte just past the end of its
 * run. Adding a bit to a run of ones carries through the rest of the run. `*carry` is 1 if a run
 * that goes on into this window has been reached, and is updated for the next. */
static ALWAYS_INLINE void spread(uint64_t *restrict seeds, const uint64_t *restrict runs,
                                 size_t count, uint64_t *carry)
{
    lexer_bits carries;
    uint64_t passes_through = 0;
    carries[0] = *carry;
    FOR_EACH_MASK(i, count)
    {
        carries[i] = ((((runs[i] + seeds[i]) ^ runs[i]) | seeds[i]) & runs[i]) >> 63;
        passes_through |= runs[i] & ~(runs[i] + 1);
    }
    /* The top bit is set only if some mask is all ones. */
    for (size_t i = 1; passes_through >> 63 && i <= count; i++)
        carries[i] |= carries[i - 1] & (runs[i] == UINT64_MAX);
    FOR_EACH_MASK(i, count)
    seeds[i] |= (runs[i] + seeds[i] + carries[i - 1]) ^ runs[i];
    *carry = carries[count / 8 * 8];
}

/* The masks that only one window needs. */
struct window {
    const uint8_t *text;
    size_t count;
    lexer_bits high, hex, joiners, slashes, backslashes, escapes, capital_e, past_path, date;
    /* Each of these starts as the bytes that have a property, and is spread to the word's end. For
     * `spelt`, that is only to the end of the run of plain bytes. */
    lexer_bits has_data, has_not_hex, has_e, spelt;
};

static ALWAYS_INLINE void classify(const struct masks *masks, struct lexer *restrict lexer,
                                   struct window *restrict window)
{
    for (size_t i = 1; i <= window->count; i++) {
        const uint8_t *restrict const at = window->text + (i - 1) * MASK_BYTES;
        lexer->lower[i] = masks->within(at, 'a', 'z');
        lexer->upper[i] = masks->within(at, 'A', 'Z');
        lexer->digit[i] = masks->within(at, '0', '9');
        lexer->hundreds[i] = masks->within(at, '1', '5');
        lexer->point[i] = masks->match(at, '.');
        lexer->colon[i] = masks->match(at, ':');
        lexer->underscore[i] = masks->match(at, '_');
        lexer->wide_lead[i] = masks->within(at, 0xe3, 0xef);
        window->high[i] = masks->within(at, 0x80, 0xff);
        window->hex[i] = masks->within(at, 'a', 'f') | masks->within(at, 'A', 'F');
        window->joiners[i] = masks->within(at, '-', '9') | masks->match_any(at, '@', '+', '%');
        window->slashes[i] = masks->match(at, '/');
        window->backslashes[i] = masks->match(at, '\\');
        window->escapes[i] = masks->match(at, COLOUR_ESCAPE);
        window->capital_e[i] = masks->match(at, 'E');
    }
}

/* Finds the bytes that a path, a URL or a user agent takes into its word. Among those, `past_path`
 * gets the ones that follow a byte that paths seldom have, such as a semicolon, and `date` the ones
 * that a slash after a digit took in, as in 2024/01/02. */
static ALWAYS_INLINE void find_carried(const struct masks *masks, struct lexer *restrict lexer,
                                       struct window *restrict window)
{
    const size_t count = window->count;
    uint64_t any = lexer->carries.path | lexer->carries.agent;
    FOR_EACH_MASK(i, count)
    {
        lexer->carried[i] =
            window->slashes[i] | (window->backslashes[i] & AFTER(lexer->colon, i, 1));
        lexer->before_status[i] = lexer->agent[i] = window->past_path[i] = window->date[i] = 0;
        any |= lexer->carried[i];
    }
    if (!any)
        return;

    lexer_bits unquoted, unbroken;
    for (size_t i = 1; i <= count; i++) {
        const uint8_t *const at = window->text + (i - 1) * MASK_BYTES;
        const uint64_t quotes = masks->match(at, '"');
        const uint64_t stops =
            quotes | masks->match_any(at, ' ', '\t', ',') | masks->match(at, '|');
        const uint64_t breaks = masks->within(at, ':', ';') | masks->match_any(at, ']', ')', ')');
        const uint64_t after_la =
            (masks->match(at, 'a') << 1 | 1) & (masks->match(at, 'l') << 2 | 3);
        for (uint64_t rest = window->slashes[i] & after_la; rest != 0; rest &= rest - 1) {
            const size_t offset = lexer->start + (i - 1) * MASK_BYTES + bits_lowest(rest);
            if (offset >= 7 && memcmp(at + bits_lowest(rest) - 7, "Mozilla", 7) == 0)
                lexer->agent[i] |= rest & -rest;
        }
        unquoted[i] = ~quotes;
        unbroken[i] = ~stops;
        window->past_path[i] = breaks;
    }
    spread(lexer->carried, unbroken, count, &lexer->carries.path);
    spread(lexer->agent, unquoted, count, &lexer->carries.agent);

    lexer_bits paths, between_slashes;
    FOR_EACH_MASK(i, count)
    {
        paths[i] = lexer->carried[i] & unbroken[i];
        between_slashes[i] = paths[i] & ~window->slashes[i];
        window->past_path[i] &= paths[i];
        lexer->agent[i] &= unquoted[i];
        /* IIS and Zeek do not quote a user agent, so it takes in the rest of the line. The others
         * are as in GET;/a;200 and TCP_MISS/200. */
        lexer->before_status[i] = (lexer->agent[i] & ~unbroken[i]) | window->past_path[i] |
                                  (window->slashes[i] & AFTER(lexer->upper, i, 1));
        lexer->carried[i] = paths[i] | lexer->agent[i];
    }
    FOR_EACH_MASK(i, count)
    window->date[i] = window->slashes[i] & AFTER(lexer->digit, i, 1) & ~AFTER(lexer->carried, i, 1);
    spread(window->past_path, between_slashes, count, &lexer->carries.past_path);
    spread(window->date, paths, count, &lexer->carries.date);
}

/* Takes the digits and the last letter of each colour code out of their classes. */
static ALWAYS_INLINE void remove_colours(const struct masks *masks, struct lexer *restrict lexer,
                                         struct window *restrict window)
{
    const size_t count = window->count;
    uint64_t any = lexer->carries.colour;
    FOR_EACH_MASK(i, count)
    any |= window->escapes[i];
    if (!any)
        return;
    lexer_bits inside;
    for (size_t i = 1; i <= count; i++) {
        const uint8_t *const at = window->text + (i - 1) * MASK_BYTES;
        inside[i] =
            window->escapes[i] | lexer->digit[i] | masks->match(at, '[') | masks->match(at, ';');
    }
    spread(window->escapes, inside, count, &lexer->carries.colour);
    FOR_EACH_MASK(i, count)
    {
        const uint64_t colour = window->escapes[i] &
                                (lexer->digit[i] | lexer->lower[i] | lexer->upper[i]) &
                                ~lexer->carried[i];
        lexer->lower[i] &= ~colour;
        lexer->upper[i] &= ~colour;
        lexer->digit[i] &= ~colour;
        window->joiners[i] &= ~colour;
    }
}

/* Finds the bytes of words, and spreads to the end of each word what its bytes show. A word has
 * data if it has a byte that is not plain, other than final points, or if its case is odd, as in
 * AbC. */
static ALWAYS_INLINE void judge_words(struct lexer *restrict lexer, struct window *restrict window)
{
    const size_t count = window->count;
    FOR_EACH_MASK(i, count)
    {
        const uint64_t wide =
            (lexer->wide_lead[i] | AFTER(lexer->wide_lead, i, 1) | AFTER(lexer->wide_lead, i, 2)) &
            window->high[i] & ~lexer->carried[i];
        const uint64_t plain =
            (lexer->lower[i] | lexer->upper[i] | window->high[i] | lexer->underscore[i]) & ~wide;
        const uint64_t word = plain | lexer->carried[i] | window->joiners[i];
        const uint64_t odd_case =
            lexer->upper[i] & ((AFTER(lexer->lower, i, 1) & AFTER(lexer->upper, i, 2)) |
                               (AFTER(lexer->upper, i, 1) & AFTER(lexer->lower, i, 2)));
        lexer->wide[i] = wide;
        lexer->plain[i] = plain;
        lexer->word[i] = word;
        window->has_data[i] =
            (((~plain | AFTER(lexer->point, i, 1)) & ~lexer->point[i]) | odd_case) & word;
        window->has_not_hex[i] = window->spelt[i] = plain & ~window->hex[i];
        window->has_e[i] = window->capital_e[i] & word;
    }
    spread(window->has_data, lexer->word, count, &lexer->carries.data);
    spread(window->has_not_hex, lexer->word, count, &lexer->carries.not_hex);
    spread(window->has_e, lexer->word, count, &lexer->carries.capital_e);
    spread(window->spelt, lexer->plain, count, &lexer->carries.spelt);
}

static ALWAYS_INLINE void find_places(struct lexer *restrict lexer,
                                      const struct window *restrict window)
{
    const size_t count = window->count;

    FOR_EACH_MASK(i, count)
    {
        const uint64_t starts = lexer->word[i] & ~AFTER(lexer->word, i, 1);
        const uint64_t ends = AFTER(lexer->word, i, 1) & ~lexer->word[i];
        const uint64_t after_wide = AFTER(lexer->wide, i, 1);
        lexer->words.bits[i] = starts | (lexer->wide[i] & ~after_wide);
        lexer->runs.bits[i] = lexer->plain[i] & ~AFTER(lexer->plain, i, 1);
        lexer->hundreds[i] &= starts | AFTER(lexer->before_status, i, 1);
        lexer->initial[i] = lexer->upper[i] & starts;
        lexer->constant[i] =
            (ends & window->has_not_hex[i] & ~window->has_data[i]) | (after_wide & ~lexer->wide[i]);
        lexer->doubtful[i] =
            ends & window->has_e[i] & window->has_data[i] & ~AFTER(lexer->carried, i, 1);
        lexer->short_words[i] = ends & ~window->has_not_hex[i] & ~window->has_data[i] &
                                (AFTER(lexer->plain, i, 1) | AFTER(lexer->plain, i, 2));
    }
    FOR_EACH_MASK(i, count)
    {
        /* A part is a run of two or more plain bytes, not all of them hexadecimal digits, in a word
         * that has more to it. A digit must not follow, or random IDs would have parts. In a path,
         * a part must be in capitals. */
        const uint64_t in_path = AFTER(lexer->carried, i, 1);
        const uint64_t in_capitals = AFTER(lexer->upper, i, 1) & AFTER(lexer->upper, i, 3);
        const uint64_t parts = window->spelt[i] & ~lexer->plain[i] & AFTER(lexer->plain, i, 2) &
                               (window->has_data[i] | lexer->word[i]) &
                               (~lexer->digit[i] | AFTER(lexer->underscore, i, 1)) &
                               ~AFTER(lexer->agent, i, 1) &
                               (~in_path | window->past_path[i] | in_capitals);
        const uint64_t three_digits = AFTER(lexer->digit, i, 1) & AFTER(lexer->digit, i, 2) &
                                      AFTER(lexer->digit, i, 3) & ~lexer->digit[i];
        const uint64_t numbers =
            three_digits & (AFTER(lexer->hundreds, i, 3) |
                            (AFTER(lexer->digit, i, 4) &
                             (AFTER(lexer->initial, i, 5) |
                              (AFTER(lexer->digit, i, 8) & AFTER(lexer->initial, i, 9)))));
        lexer->parts[i] = parts;
        lexer->in_data[i] = window->has_data[i];
        lexer->numbers[i] = numbers;
        lexer->after_date[i] = window->date[i] & window->past_path[i];
        lexer->short_words[i] |= AFTER(lexer->initial, i, 1) & window->slashes[i];
        lexer->simple[i] = lexer->constant[i] & ~AFTER(lexer->point, i, 1) & ~parts;
    }
}

static ALWAYS_INLINE size_t list_places(struct lexer *lexer, size_t count)
{
    uint16_t *next = lexer->places;
    for (size_t i = 1; i <= count; i++) {
        const size_t base = (i - 1) * MASK_BYTES;
        uint64_t places = lexer->constant[i] | lexer->doubtful[i] | lexer->parts[i] |
                          lexer->short_words[i] | lexer->numbers[i];
        uint16_t *const end = next + bits_count(places);
        /* Writing a few too many saves a branch that could not be predicted. */
        do {
#pragma GCC unroll 8
            for (size_t n = 0; n < 8; n++, places &= places - 1)
                *next++ = (uint16_t)(base + bits_lowest(places | UINT64_C(1) << 63));
        } while (places != 0);
        next = end;
    }
    *next = (uint16_t)(count * MASK_BYTES);
    return (size_t)(next - lexer->places);
}

/* Both tables go by the last two letters of a word, in any case. In the first, bit n is set if a
 * word of n + 1 bytes needs a closer look, as it may be a key, a month or a weekday. */
#define ENDING(a, b) (((a)&31) | ((b)&31) << 5)
static uint32_t unusual_sizes[32 * 32];
static bool ends_key[32 * 32];

static void list_endings(void)
{
    size_t count;
    const struct term *const terms = vocabulary_terms(&count);
    for (const struct term *term = terms; term < terms + count; term++) {
        const uint32_t role = term->roles_for_kinds & (LEVEL_KEY | EXIT_KEY | STATUS_END | DATE);
        if (!role)
            continue;
        const uint8_t *const end = term->spelling.data + term->spelling.size;
        unusual_sizes[ENDING(end[-2], end[-1])] |=
            role & STATUS_END ? UINT32_MAX : UINT32_C(1) << (term->spelling.size - 1);
        ends_key[ENDING(end[-2], end[-1])] |= role != DATE;
    }
}

bool lexer_may_be_name(const uint8_t *end)
{
    return ends_key[ENDING(end[-2], end[-1])];
}

/* This is a loop of its own so that the work on several words overlaps. It has no branches, and no
 * address in it depends on an earlier word. */
static ALWAYS_INLINE void size_up_words(struct lexer *restrict lexer, const uint8_t *restrict text,
                                        size_t count)
{
    const uint8_t *const window = text + lexer->start;
    _Static_assert(LEXER_SHORT == 32, "a longer word has no bit among the usual sizes");
    for (size_t i = 0; i < count; i++) {
        const size_t place = lexer->places[i];
        /* These are the starts among the 64 bytes before the place, of which the last is the
         * word's. */
        const uint64_t *const bits = lexer->words.bits + place / 64;
        const uint64_t starts = bits[0] >> place % 64 | bits[1] << 1 << (63 - place % 64);
        const uint32_t size = 65 - bits_width(starts | 1);
        const uint64_t usual_sizes =
            ~unusual_sizes[ENDING((window + place)[-2], (window + place)[-1])];
        const uint64_t is_simple =
            usual_sizes >> (size - 1) & lexer->simple[1 + place / 64] >> place % 64 & 1;
        lexer->simple_sizes[i] = (uint16_t)(size * is_simple);
    }
}

static ALWAYS_INLINE void read_window(const struct masks *masks, struct lexer *lexer,
                                      const uint8_t *text)
{
    struct window window;
    window.text = text + lexer->start;
    window.count = (lexer->end - lexer->start) / MASK_BYTES;
    classify(masks, lexer, &window);
    find_carried(masks, lexer, &window);
    remove_colours(masks, lexer, &window);
    judge_words(lexer, &window);
    find_places(lexer, &window);
    size_up_words(lexer, text, list_places(lexer, window.count));
}

#define VARIANT(set, target, simd)                                                                 \
    target static void read_window_##set(struct lexer *lexer, const uint8_t *text)                 \
    {                                                                                              \
        read_window(&masks_##set, lexer, text);                                                    \
    }
#define ENTRY(set, target, simd) [simd] = read_window_##set,
FOR_EACH_SIMD(VARIANT)

struct lexer *lexer_start(struct lexer *lexer, struct buffer *text)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, list_endings);
    const size_t padding = LEXER_STEP - text->size % LEXER_STEP;
    memset(buffer_reserve(text, padding), '"', padding);
    lexer = lexer ? lexer : memory_new(1, sizeof *lexer);
    lexer->text = (struct span){text->data, text->size + padding};
    lexer->start = lexer->end = 0;
    lexer->places[0] = 0;
    lexer->words.earlier = lexer->runs.earlier = 0;
    memset(&lexer->carries, 0, sizeof lexer->carries);
    return lexer;
}

void lexer_advance(struct lexer *lexer)
{
    static void (*const variants[SIMD_COUNT])(struct lexer *,
                                              const uint8_t *) = {FOR_EACH_SIMD(ENTRY)};
    uint64_t *const remembered[] = {
        lexer->lower,    lexer->upper,      lexer->digit,      lexer->point,
        lexer->colon,    lexer->underscore, lexer->wide_lead,  lexer->wide,
        lexer->word,     lexer->plain,      lexer->carried,    lexer->agent,
        lexer->hundreds, lexer->initial,    lexer->words.bits, lexer->before_status};
    const size_t count = (lexer->end - lexer->start) / MASK_BYTES;
    for (size_t i = 0; i < LENGTH(remembered); i++)
        remembered[i][0] = count > 0 ? remembered[i][count] : 0;
    lexer->words.earlier = lexer_start_before(lexer, &lexer->words, count * MASK_BYTES);
    lexer->runs.earlier = lexer_start_before(lexer, &lexer->runs, count * MASK_BYTES);
    lexer->start = lexer->end;
    lexer->end += MIN(lexer->text.size - lexer->start, LEXER_MASKS * MASK_BYTES);
    variants[simd_chosen](lexer, lexer->text.data);
}
