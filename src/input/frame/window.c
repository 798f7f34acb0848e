#include "input/frame/window.h"

#include "os/fail.h"

#define CACHE_LINE 64

void window_reset(struct window *window, struct stream *stream)
{
    *window = (struct window){
        .stream = stream, .idler = window->idler, .bytes = window->bytes, .appetite = WINDOW_READ};
    window->bytes.size = 0;
    buffer_reserve(&window->bytes, WINDOW_READ + 4 * KIB);
}

/* Moves what is kept to the front, so that it ends on a cache line: the kernel copies faster to an
 * aligned address. A long record that is already there stays put. */
static void slide(struct window *window, size_t keep)
{
    struct buffer *const bytes = &window->bytes;
    const size_t from = window->cursor - keep;
    const size_t held = bytes->size - from;
    if (from < CACHE_LINE && held > 0)
        return;
    const size_t to = (0 - ((uintptr_t)bytes->data + held)) % CACHE_LINE;
    memmove(bytes->data + to, bytes->data + from, held);
    window->cursor = to + keep;
    bytes->size = to + held;
}

static bool terminate(struct window *window)
{
    const struct span ending = window->ending;
    if (ending.size == 0 || !window->any || window->last == ending.data[ending.size - 1])
        return false;
    const struct span missing = ending_after(ending, window->last);
    buffer_append(&window->bytes, missing);
    window->supplied = missing.size;
    window->last = ending.data[ending.size - 1];
    return true;
}

void window_check_line_feeds(const struct window *window, struct span bytes)
{
    if (window->refuse_line_feeds && memchr(bytes.data, '\n', bytes.size))
        fail("%s: the first lines end in CR alone, but there is a line feed further on; "
             "with --raw, only line feeds end lines",
             window->stream->name);
}

bool window_fill(struct window *window, size_t keep)
{
    slide(window, keep);
    uint8_t *const into = buffer_reserve(&window->bytes, window->appetite);
    size_t size = 0;
    while (size == 0) {
        if (stream_ended(window->stream))
            return terminate(window);
        (void)window_stalls(window, 0);
        size = stream_read(window->stream, into, window->appetite);
    }
    window_check_line_feeds(window, (struct span){into, size});
    window->bytes.size += size;
    window->any = true;
    window->last = into[size - 1];
    return true;
}

bool window_stalls(struct window *window, int patience)
{
    if (!window->idler.call || stream_ready(window->stream, 0))
        return false;
    window->idler.call(window->idler.context);
    return patience == 0 || !stream_ready(window->stream, patience);
}
