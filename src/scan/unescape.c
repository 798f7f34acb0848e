#include "scan/unescape.h"

#include "base/unicode.h"

/* The UTF-16 unit of the \uXXXX that starts `text`, or -1. */
static int32_t read_unit(struct span text)
{
    if (text.size < 6 || text.data[0] != '\\' || text.data[1] != 'u')
        return -1;
    int32_t unit = 0;
    for (size_t i = 2; i < 6; i++) {
        const int32_t letter = (text.data[i] | 0x20) - 'a';
        if (!byte_is_digit(text.data[i]) && (letter < 0 || letter > 5))
            return -1;
        unit = unit * 16 + (byte_is_digit(text.data[i]) ? text.data[i] - '0' : 10 + letter);
    }
    return unit;
}

/* Sets `*code` to the code point of the escape that starts `text`. Returns the escape's size, or 0
 * if there is none. */
static size_t read_escape(struct span text, uint32_t *code)
{
    static const uint8_t meanings[128] = {['"'] = '"',  ['\\'] = '\\', ['/'] = '/',  ['b'] = '\b',
                                          ['f'] = '\f', ['n'] = '\n',  ['r'] = '\r', ['t'] = '\t'};
    if (text.size < 2 || text.data[0] != '\\' || text.data[1] >= LENGTH(meanings))
        return 0;
    *code = meanings[text.data[1]];
    if (*code)
        return 2;
    const int32_t unit = read_unit(text);
    if (unit < 0)
        return 0;
    const int32_t low = unit >> 10 == 0xd800 >> 10 ? read_unit(span_from(text, 6)) : -1;
    const bool paired = low >= 0xdc00 && low <= 0xdfff;
    *code = (uint32_t)(paired ? 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00) : unit);
    return paired ? 12 : 6;
}

/* Removes a byte or an escape from `*text`, and returns how many bytes it stands for. */
static size_t take_character(struct span *text, uint8_t into[4])
{
    uint32_t code = 0;
    const size_t used = read_escape(*text, &code);
    into[0] = text->data[0];
    *text = span_from(*text, MAX(used, 1));
    return used ? unicode_put_utf8(into, code) : 1;
}

void unescape(struct span text, struct buffer *into)
{
    /* Decoding never makes the text longer. */
    uint8_t *const start = buffer_reserve(into, text.size);
    uint8_t *at = start;
    while (text.size > 0)
        at += take_character(&text, at);
    into->size += (size_t)(at - start);
}

bool unescape_equals(struct span text, struct span name)
{
    while (text.size > 0) {
        uint8_t bytes[4];
        const struct span character = {bytes, take_character(&text, bytes)};
        if (!span_starts(name, character))
            return false;
        name = span_from(name, character.size);
    }
    return name.size == 0;
}
