/* A gzip stream, inflated here. */
#ifndef DEAL_INPUT_STREAM_GUNZIP_H
#define DEAL_INPUT_STREAM_GUNZIP_H

#include "gzip/gzip.h"
#include "input/stream/stream.h"

/* Takes over `packed`. The functions below are for the stream that it returns. */
struct stream *gunzip_open(struct stream *packed);

/* If the stream stands at whole BGZF members, moves those that hold up to `room` bytes to `members`
 * in place of reading them, and returns how much they hold. Otherwise leaves `members` empty. */
size_t gunzip_take_members(struct stream *stream, struct buffer *members, size_t room);

/* Inflates such members, on any thread, and returns how many bytes it wrote. */
size_t gunzip_members(struct span members, uint8_t *into, size_t size, const char *name,
                      struct buffer *problem);

/* All that it takes to go on inflating from the middle of a file. */
struct access_point {
    struct gzip state;
    uint64_t offset;
};

/* These three need `packed` to have been a seekable file, and not of BGZF. */
uint64_t gunzip_offset(const struct stream *stream);
void gunzip_save(const struct stream *stream, struct access_point *point);
void gunzip_resume(struct stream *stream, const struct access_point *point);

bool gunzip_is_bgzf(const struct stream *stream);

#endif
