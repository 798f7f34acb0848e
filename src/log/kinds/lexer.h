/* Finds the words of a text that may be constant, and the places that may have a mark.
 *
 * A word is a run of letters, digits, bytes above 127 and _ . / @ + % -, less any final points. A
 * slash, or the backslash of :\, extends the word to the next blank, comma, bar or double quote,
 * and Mozilla/ to the next double quote. Elsewhere a run of characters from U+3000 to U+FFFF
 * (Chinese, Japanese, Korean) is a word by itself, and a colour code (ESC, any digits, [ and ;
 * after it, and a letter) is part of none.
 *
 * A word is constant if it has only letters, bytes above 127 and _, unless it has only the letters
 * a to f, has three letters cased like AbC or aBC, or is a three-letter English month or weekday in
 * any case. A word that ends in Exception or Error is also constant, unless it was extended.
 *
 * A double quote ends everything, so many lines can be read as one text with quotes
 * between them.
 *
 * The lexer works on masks, which have a bit for each byte. Here are some for one line. A property
 * such as has_data is spread from the byte that has it to the place just after its word, where one
 * test then tells what the whole word is:
 *
 *                  GET /a/b.c 404 from db-7.failed in fe
 *     carried          111111
 *     word         111 111111 111 1111 11111111111 11 11
 *     plain        111  1 1 1     1111 11   111111 11 11
 *     has_data         11111111111       1111111111
 *     has_not_hex  1111            1111       111111111
 *     constant        1               1              1
 *     numbers                    1
 *     parts                                       1
 *     short_words                                       1
 */
#ifndef DEAL_LOG_KINDS_LEXER_H
#define DEAL_LOG_KINDS_LEXER_H

#include "base/bits.h"
#include "data/buffer.h"

/* The text is read a window at a time. A window has up to LEXER_MASKS masks of 64 bytes, and its
 * size is a multiple of LEXER_STEP. */
enum { LEXER_MASKS = 64, LEXER_STEP = 512, LEXER_SHORT = 32 };

/* A bit for each byte of a window, from entry 1 on. Entry 0 is the last mask of the
 * window before. */
typedef uint64_t lexer_bits[1 + LEXER_MASKS];

/* A place is the byte just after a word, or after a part of one. */
struct lexer {
    struct span text;
    size_t start, end; /* The offsets of the window in the text. */
    /* The places that the masks below mark, as offsets in the window. The one after the last is the
     * window's size. */
    uint16_t places[64 * LEXER_MASKS + 8];
    /* For each place, the size of the word that ends there if it is short and constant, and there
     * is nothing else to look at. Otherwise 0. */
    uint16_t simple_sizes[64 * LEXER_MASKS];

    lexer_bits
        constant;      /* After constant words, among which there are still months and weekdays. */
    lexer_bits simple; /* Those of them that have no final point, and are no parts. */
    lexer_bits doubtful; /* After other words that may end in Exception or Error. */
    /* After a part of a longer word, a short word of the letters a to f, and three digits. */
    lexer_bits parts, short_words, numbers;
    lexer_bits in_data, after_date; /* Of those in `parts`, as for `enum part_place` in marks.c. */

    /* The first bytes of words, and of runs of plain bytes. */
    struct lexer_starts {
        lexer_bits bits;
        size_t earlier; /* The offset in the text of the last one before the window. */
    } words, runs;

    /* What the rule looks back at. A plain byte is a letter, an underscore or a byte above 127. */
    lexer_bits lower, upper, digit, point, colon, underscore, wide_lead, wide, word, plain;
    lexer_bits carried, agent, hundreds, initial;
    lexer_bits before_status; /* Bytes after which a status may start, though within a word. */
    struct {
        uint64_t path, agent, past_path, date, colour, data, not_hex, capital_e, spelt;
    } carries;
};

/* Starts on a text, which begins and ends with a double quote. The lexer writes more of those after
 * its end. If `lexer` is NULL, the result is a new one, for the caller to free. */
struct lexer *lexer_start(struct lexer *lexer, struct buffer *text);

/* Reads the next window. */
void lexer_advance(struct lexer *lexer);

static inline bool lexer_has(const lexer_bits bits, size_t place)
{
    return bits[1 + place / 64] >> place % 64 & 1;
}

/* Returns the offset in the text of the last start before a place. */
static inline size_t lexer_start_before(const struct lexer *lexer,
                                        const struct lexer_starts *starts, size_t place)
{
    size_t i = 1 + place / 64;
    uint64_t before = place % 64 > 0 ? starts->bits[i] & bits_below(place % 64) : 0;
    while (before == 0 && i > 1)
        before = starts->bits[--i];
    return before ? lexer->start + (i - 1) * 64 + bits_width(before) - 1 : starts->earlier;
}

/* Whether the word that ends at `end` may be the key of a level or a status. The text must
 * have two bytes before `end`. */
bool lexer_may_be_name(const uint8_t *end);

#endif
