#include "input/stream/unpack.h"

#include "base/bits.h"
#include "input/stream/bzip2_tail.h"
#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"
#include "os/memory.h"
#include "os/threads.h"
#include "os/tool.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#define CHUNK (128 * KIB)

/* The signature has already been read, so the tool cannot simply inherit the input. A thread feeds
 * it instead, which serves files, pipes, the spool and nested archives alike. */
struct unpack {
    struct stream stream;
    struct stream *packed;
    struct tool tool;
    pthread_t feeder;
    int to_tool, from_tool;
    bool refused;    /* True if the tool stopped reading before the end of its input. */
    atomic_bool fed; /* True once the feeder thread has nothing more to do. */
    bool joined;
    bool long_window;
    struct bzip2_tail tail; /* It is scanned only for lbzip2. */
    uint8_t chunk[CHUNK + BUFFER_SLACK];
};

static void *feed(void *argument)
{
    struct unpack *const unpack = argument;
    while (!unpack->refused && !stream_ended(unpack->packed)) {
        const size_t size = stream_read(unpack->packed, unpack->chunk, CHUNK);
        if (size == 0 && unpack->packed->waits_on >= 0)
            io_ready(unpack->packed->waits_on, -1);
        if (strcmp(unpack->tool.name, "lbzip2") == 0)
            bzip2_tail_scan(&unpack->tail, (struct span){unpack->chunk, size});
        if (io_write(unpack->to_tool, unpack->chunk, size))
            continue;
        if (errno != EPIPE)
            fail_errno("%s: cannot feed %s", unpack->stream.name, unpack->tool.name);
        unpack->refused = true;
    }
    unpack->fed = true;
    close(unpack->to_tool);
    return NULL;
}

static void reach_end(struct unpack *unpack)
{
    struct stream *const stream = &unpack->stream;
    char complaint[KIB];
    const bool succeeded = tool_wait(&unpack->tool, complaint, sizeof complaint);
    stream->ended = true;
    /* Join the feeder only if it is sure to finish. After a failure, it may be waiting on an input
     * that never ends. */
    if (succeeded || unpack->fed) {
        unpack->joined = pthread_join(unpack->feeder, NULL) == 0;
        if (!stream_end_with(stream, unpack->packed))
            return;
    }
    if (!succeeded)
        buffer_format(&stream->problem, "%s", complaint);
    else if (bzip2_tail_has_garbage(&unpack->tail))
        buffer_format(&stream->problem, "%s: " TOOL_DAMAGED " (there is trailing garbage)",
                      stream->name);
    else if (unpack->refused)
        buffer_format(&stream->problem, "%s: there is more after the end of the %s data",
                      stream->name, unpack->tool.name);
    if (!succeeded && strstr(complaint, TOOL_DAMAGED))
        stream_advise_on_damage(&stream->problem, stream->name, unpack->tool.name,
                                unpack->long_window ? " " TOOL_ZSTD_WINDOW : "");
}

static size_t read_unpacked(struct stream *stream, uint8_t *into, size_t room)
{
    struct unpack *const unpack = (struct unpack *)stream;
    if (!io_ready(unpack->from_tool, 0)) {
        stream->waits_on = unpack->from_tool;
        return 0;
    }
    const ssize_t size = io_read(unpack->from_tool, into, room);
    if (size < 0)
        fail_errno("%s: cannot read from %s", stream->name, unpack->tool.name);
    if (size == 0)
        reach_end(unpack);
    return (size_t)size;
}

static void close_unpack(struct stream *stream)
{
    struct unpack *const unpack = (struct unpack *)stream;
    if (!stream->ended)
        tool_abandon(&unpack->tool);
    close(unpack->from_tool);
    if (!unpack->joined)
        pthread_join(unpack->feeder, NULL);
    stream_close(unpack->packed);
    free(unpack);
}

/* Whether data that starts with these bytes may be zstd with a window above 128 MiB. By RFC 8878, a
 * frame's fifth byte has flags. The sixth gives the window, unless the frame is a single segment,
 * whose window is all of its text. A skippable frame hides the first real one. */
static bool may_have_long_window(struct span start)
{
    enum { SINGLE_SEGMENT = 0x20, SIZE_OF_4_OR_8_BYTES = 0x80, WINDOW_OF_128_MIB = (27 - 10) << 3 };
    if (start.size < 6 || start.data[0] != 0x28)
        return true;
    if (!(start.data[4] & SINGLE_SEGMENT))
        return start.data[5] > WINDOW_OF_128_MIB;
    /* Without a dictionary, a size of four bytes follows the flags. */
    return (start.data[4] & SIZE_OF_4_OR_8_BYTES) &&
           (start.size < 9 || (start.data[4] & 0x43) || bits_load32(start.data + 5) > 128 * MIB);
}

struct stream *unpack_open(struct stream *packed, const char *tool)
{
    struct unpack *const unpack = memory_new(1, sizeof *unpack);
    int in[2];
    int out[2];
    if (!cleanup_safe_pipe(in) || !cleanup_safe_pipe(out))
        fail_errno("%s: cannot make a pipe to %s", packed->name, tool);
    unpack->stream =
        (struct stream){.read = read_unpacked, .close = close_unpack, .name = packed->name};
    unpack->packed = packed;
    unpack->long_window = strcmp(tool, "zstd") == 0 &&
                          may_have_long_window((struct span){packed->peeked, packed->peeked_size});
    unpack->tool = (struct tool){.name = tool, .file = packed->name, .direction = TOOL_DECOMPRESS};
    io_widen_pipe(out[0]);
    unpack->to_tool = in[1];
    unpack->from_tool = out[0];

    tool_start(&unpack->tool, in[0], out[1]);
    close(in[0]);
    close(out[1]);
    errno = thread_start(&unpack->feeder, feed, unpack);
    if (errno != 0)
        fail_errno("%s: cannot start a thread to feed %s", packed->name, tool);
    return &unpack->stream;
}
