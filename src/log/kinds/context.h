/* Looks at the text just before and after a place in a line, for the rules that find marks. */
#ifndef DEAL_LOG_KINDS_CONTEXT_H
#define DEAL_LOG_KINDS_CONTEXT_H

#include "base/span.h"

/* No look at the text round a place goes further than this, so the time stays linear. */
enum { REACH = 256 };

/* Returns the byte at an offset, or a space beyond either end of the line. An offset before the
 * start has wrapped round, and so is beyond the end. */
static inline uint8_t byte_at(struct span line, size_t at)
{
    return at < line.size ? line.data[at] : ' ';
}

static inline bool is_plain(uint8_t byte)
{
    return byte_is_letter(byte) || byte == '_' || byte > 127;
}

/* Whether the byte at an offset carries on the word before it. Final points do not. */
static inline bool goes_on(struct span line, size_t at)
{
    const size_t start = at;
    while (at - start < REACH && byte_at(line, at) == '.')
        at++;
    const uint8_t byte = byte_at(line, at);
    return is_plain(byte) || byte_is_digit(byte) || byte_is_among(byte, "-/@+%");
}

/* Returns where the digits and semicolons before an offset start, as those of a colour code do. */
static inline size_t code_before(struct span line, size_t start)
{
    size_t code = start;
    while (start - code < 16 &&
           (byte_is_digit(byte_at(line, code - 1)) || byte_at(line, code - 1) == ';'))
        code--;
    return code;
}

/* Returns the run of letters and underscores that ends at `end`. */
static inline struct span run_before(struct span line, size_t end)
{
    size_t start = end;
    while (start > 0 && end - start < REACH && is_plain(line.data[start - 1]))
        start--;
    /* The last letter of a colour code is not part of the run. */
    const size_t code = code_before(line, start);
    start += start < end && byte_at(line, code - 1) == '[' && byte_at(line, code - 2) == 0x1b;
    return (struct span){line.data + start, end - start};
}

/* Returns the letters that start at an offset. */
static inline struct span letters_at(struct span line, size_t start)
{
    size_t end = start = MIN(start, line.size);
    while (end - start < REACH && byte_is_letter(byte_at(line, end)))
        end++;
    return (struct span){line.data + start, end - start};
}

/* Returns the digits that start at an offset, and sets their value. There are none if they are more
 * than five, or are only the start of a word such as 200ms or 10:30. */
static inline struct span number_at(struct span line, size_t start, uint32_t *value)
{
    size_t end = start;
    for (*value = 0; end - start <= 5 && byte_is_digit(byte_at(line, end)); end++)
        *value = *value * 10 + (uint32_t)(line.data[end] - '0');
    const bool is_whole = end - start <= 5 && !goes_on(line, end) &&
                          !(byte_at(line, end) == ':' && byte_is_digit(byte_at(line, end + 1)));
    return (struct span){line.data + MIN(start, line.size), is_whole ? end - start : 0};
}

#endif
