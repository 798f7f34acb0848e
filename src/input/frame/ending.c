#include "input/frame/ending.h"

#include "input/format.h"
#include "os/fail.h"

/* A CR is no proof of a file of CR lines: progress bars put many in one line of a log. It takes the
 * lack of any LF, in this many bytes, or in a live stream that has paused on a CR for this long. */
#define LOOK_AHEAD MIB
#define PATIENCE_MS 500

struct search {
    size_t at;
    size_t lone_crs; /* followed by something other than CR or LF */
    bool after_cr, quoted, mid_field;
};

/* Advances to the first LF outside quotes. The delimiter is not known yet, so any will do. */
static bool find_line_feed(struct search *search, struct span text, bool csv)
{
    for (; search->at < text.size; search->at++) {
        const uint8_t byte = text.data[search->at];
        if (byte == '\n' && !search->quoted)
            return true;
        search->lone_crs += search->after_cr && byte != '\r';
        search->after_cr = byte == '\r' && !search->quoted;
        if (csv && byte == '"' && (search->quoted || !search->mid_field)) {
            search->quoted = !search->quoted;
            search->mid_field = false;
        } else {
            search->mid_field =
                byte != ',' && byte != ';' && byte != '\t' && byte != '|' && byte != '\r';
        }
    }
    return false;
}

static uint32_t find_ending(struct window *window, bool csv, struct search *search)
{
    for (;;) {
        struct span text = window_ahead(window);
        text.size = MIN(text.size, LOOK_AHEAD);
        if (find_line_feed(search, text, csv)) {
            if (csv && search->lone_crs > 0)
                fail("%s: some rows end in CR and others in LF; convert them to one kind, as with "
                     "tr '\\r' '\\n'",
                     window->stream->name);
            return search->after_cr ? TRAIT_CRLF : TRAIT_LF;
        }
        if (text.size == LOOK_AHEAD)
            return search->lone_crs > 0 ? TRAIT_CR : TRAIT_LF;
        if ((search->after_cr && window_stalls(window, PATIENCE_MS)) || !window_fill(window, 0))
            return search->lone_crs > 0 || search->after_cr ? TRAIT_CR : TRAIT_LF;
    }
}

uint32_t ending_detect(struct window *window, bool csv)
{
    struct search search = {0};
    const uint32_t ending = find_ending(window, csv, &search);
    window->ending = ending == TRAIT_CRLF ? SPAN("\r\n")
                     : ending == TRAIT_CR ? SPAN("\r")
                                          : SPAN("\n");
    window->refuse_line_feeds = ending == TRAIT_CR && !csv;
    window_check_line_feeds(window, window_ahead(window));
    return ending;
}
