#include "base/escape.h"

#include <stdio.h>

/* Decodes the character that starts `text`, and returns its size, or 0 if it is not valid UTF-8. */
static size_t decode(struct span text, uint32_t *code)
{
    /* The lowest code point for each size. A lower one is an overlong encoding. */
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t lead = text.data[0];
    *code = lead;
    if (lead < 0xc0)
        return lead < 0x80;

    const size_t size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead > 0xf4 || size > text.size)
        return 0;
    *code = lead & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((text.data[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (text.data[i] & 0x3fU);
    }
    const bool surrogate = *code >= 0xd800 && *code <= 0xdfff;
    return *code < least[size] || *code > 0x10ffff || surrogate ? 0 : size;
}

size_t escape_character_size(struct span text)
{
    return decode(text, &(uint32_t){0});
}

/* Returns the size in bytes of the printable character that starts `text`, or 0 if none does. */
static size_t printable(struct span text)
{
    uint32_t code;
    const size_t size = decode(text, &code);
    /* The line and paragraph separators, and the controls that change the direction of text. */
    const bool reorders = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    return code < ' ' || (code >= 0x7f && code < 0xa0) || reorders ? 0 : size;
}

size_t escape(struct span *text, char *into, size_t room)
{
    size_t size = 0;
    while (text->size > 0 && room - size >= sizeof "\\xff") {
        const uint8_t byte = text->data[0];
        const size_t plain = printable(*text);
        if (plain > 0) {
            memcpy(into + size, text->data, plain);
            size += plain;
        } else if (byte == '\t' || byte == '\n' || byte == '\r') {
            into[size++] = '\\';
            into[size++] = (char)(byte == '\t' ? 't' : byte == '\n' ? 'n' : 'r');
        } else {
            size += (size_t)snprintf(into + size, room - size, "\\x%02x", byte);
        }
        *text = span_from(*text, MAX(plain, 1));
    }
    return size;
}

struct excerpt excerpt(struct span bytes)
{
    struct excerpt result;
    const size_t size = escape(&bytes, result.text, sizeof result.text - sizeof "...");
    snprintf(result.text + size, sizeof "...", "%s", bytes.size > 0 ? "..." : "");
    return result;
}
