#include "scan/colour.h"

/* `text` is what follows an ESC. Returns the size of the rest of the colour code, or 0 if the ESC
 * does not start one. */
static size_t code_size(struct span text)
{
    if (!span_starts(text, SPAN("[")))
        return 0;
    size_t at = 1;
    /* In ASCII, the range from '0' to ';' is the digits, the colon and the semicolon. */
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
