#include "input/stream/transcode.h"

#include "base/unicode.h"
#include "input/traits.h"
#include "os/memory.h"

#include <inttypes.h>
#include <stdlib.h>

#define CHUNK (64 * KIB)

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATES_END = 0xe000, BOM = 0xfeff };

struct transcode {
    struct stream stream;
    struct stream *wide;
    uint32_t encoding;
    size_t unit_size;
    bool big_endian, begun;
    uint32_t high; /* A high surrogate that awaits its low one, or 0. */
    uint64_t line;
    size_t held; /* How many bytes of an incomplete code unit are at the start of `chunk`. */
    uint8_t chunk[CHUNK + sizeof(uint32_t) + BUFFER_SLACK];
};

static size_t refuse(struct transcode *transcode, const char *problem)
{
    struct stream *const stream = &transcode->stream;
    buffer_format(&stream->problem,
                  "%s: line %" PRIu64 ": the %s text %s; --raw takes the bytes as they are",
                  stream->name, transcode->line, trait_name(transcode->encoding), problem);
    stream->ended = true;
    return 0;
}

static size_t convert(struct transcode *transcode, uint32_t unit, uint8_t *into)
{
    const bool is_high = unit >= HIGH_SURROGATE && unit < LOW_SURROGATE;
    const bool is_low = unit >= LOW_SURROGATE && unit < SURROGATES_END;
    /* A low surrogate must come after a high one, and nowhere else. */
    if (is_low != (transcode->high != 0) || unit > 0x10ffff)
        return refuse(transcode, "has an invalid character");
    if (is_low)
        unit = 0x10000 + ((transcode->high - HIGH_SURROGATE) << 10) + (unit - LOW_SURROGATE);
    transcode->high = is_high ? unit : 0;
    transcode->line += unit == '\n';
    /* Drop a second byte order mark. A file gets one by being converted when it already has a
     * mark. */
    const bool second_mark = unit == BOM && !transcode->begun;
    transcode->begun = true;
    return is_high || second_mark ? 0 : unicode_put_utf8(into, unit);
}

static size_t read_transcoded(struct stream *stream, uint8_t *into, size_t room)
{
    struct transcode *const transcode = (struct transcode *)stream;
    const size_t unit_size = transcode->unit_size;
    /* Two bytes of input become at most three of output, so it is safe to read half the room.
     * stream_read() needs at least SIGNATURE_MAX, and the slack absorbs any excess that this
     * causes. */
    const size_t size =
        transcode->held + stream_read(transcode->wide, transcode->chunk + transcode->held,
                                      MIN(MAX(room / 2, SIGNATURE_MAX), CHUNK));
    size_t at = 0;
    size_t written = 0;
    for (; size - at >= unit_size && !stream->ended; at += unit_size) {
        const uint32_t unit = unicode_unit(transcode->chunk + at, unit_size, transcode->big_endian);
        written += convert(transcode, unit, into + written);
    }
    if (stream->ended)
        return written;
    transcode->held = size - at;
    memmove(transcode->chunk, transcode->chunk + at, transcode->held);

    stream->waits_on = transcode->wide->waits_on;
    if (stream_ended(transcode->wide) && stream_end_with(stream, transcode->wide) &&
        (transcode->held > 0 || transcode->high != 0))
        refuse(transcode, "ends in the middle of a character");
    return written;
}

static void close_transcode(struct stream *stream)
{
    struct transcode *const transcode = (struct transcode *)stream;
    stream_close(transcode->wide);
    free(transcode);
}

struct stream *transcode_open(struct stream *wide, uint32_t encoding)
{
    struct transcode *const transcode = memory_new(1, sizeof *transcode);
    transcode->stream =
        (struct stream){.read = read_transcoded, .close = close_transcode, .name = wide->name};
    transcode->wide = wide;
    transcode->encoding = encoding;
    transcode->unit_size = encoding & (TRAIT_UTF32LE | TRAIT_UTF32BE) ? 4 : 2;
    transcode->big_endian = encoding & (TRAIT_UTF16BE | TRAIT_UTF32BE);
    transcode->line = 1;
    return &transcode->stream;
}
