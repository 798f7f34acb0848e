#include "scan/colour.h"

/* Given what follows an ESC, the size of the rest of its colour code, or 0 if it starts none. */
static size_t code_size(struct span text)
{
    if (!span_starts(text, SPAN("[")))
        return 0;
    size_t at = 1;
    while (at < text.size && text.data[at] >= '0' && text.data[at] <= ';')
        at++;
    return at < text.size && byte_is_letter(text.data[at]) ? at + 1 : 0;
}

void colour_strip(struct span text, struct buffer *into)
{
    for (;;) {
        buffer_append(into, span_split(&text, COLOUR_ESCAPE));
        if (!text.data)
            return;
        const size_t size = code_size(text);
        if (size == 0)
            buffer_push(into, COLOUR_ESCAPE);
        text = span_from(text, size);
    }
}
