#include "input/detect/ending.h"

#include "input/format.h"

/* A CR is no proof of a file of CR lines: progress bars put many in one line of a log. It takes the
 * lack of any LF in this many bytes. */
#define LOOK_AHEAD MIB

/* Advances to the first LF outside quotes. The delimiter is not known yet, so any will do. */
static bool find_line_feed(struct ending_search *search, struct span text)
{
    for (; search->at < text.size; search->at++) {
        const uint8_t byte = text.data[search->at];
        if (byte == '\n' && !search->quoted)
            return true;
        search->lone_crs += search->after_cr && byte != '\r';
        search->after_cr = byte == '\r' && !search->quoted;
        if (search->csv && byte == '"' && (search->quoted || !search->mid_field)) {
            search->quoted = !search->quoted;
            search->mid_field = false;
        } else {
            search->mid_field =
                byte != ',' && byte != ';' && byte != '\t' && byte != '|' && byte != '\r';
        }
    }
    return false;
}

uint32_t ending_detect(struct ending_search *search, struct span text, bool last)
{
    text.size = MIN(text.size, LOOK_AHEAD);
    if (find_line_feed(search, text))
        return search->after_cr ? TRAIT_CRLF : TRAIT_LF;
    if (text.size == LOOK_AHEAD)
        return search->lone_crs > 0 ? TRAIT_CR : TRAIT_LF;
    return !last ? 0 : search->lone_crs > 0 || search->after_cr ? TRAIT_CR : TRAIT_LF;
}
