#include "input/detect/header.h"

/* Removes and returns the first byte, reading CRLF and CR as LF. */
static uint8_t next_byte(struct span *text)
{
    const uint8_t byte = text->data[0];
    *text = span_from(*text, span_starts(*text, SPAN("\r\n")) ? 2 : 1);
    return byte == '\r' ? '\n' : byte;
}

bool header_same(struct span a, struct span b)
{
    while (a.size > 0 && b.size > 0)
        if (next_byte(&a) != next_byte(&b))
            return false;
    return a.size == b.size;
}
