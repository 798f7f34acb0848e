/* A stream that decompresses gzip with our own decoder. */
#ifndef DEAL_INPUT_STREAM_GUNZIP_H
#define DEAL_INPUT_STREAM_GUNZIP_H

#include "gzip/gzip.h"
#include "input/stream/stream.h"

/* Returns a stream of the decompressed bytes of `packed`, which it now owns. The functions below
 * that take a stream accept only this kind. */
struct stream *gunzip_open(struct stream *packed);

/* If the stream is at the start of whole BGZF members, takes those that decode to at most `room`
 * bytes in all, and puts them in `members` still compressed. Returns their decoded size; the stream
 * goes on after them. Otherwise it leaves `members` empty and returns 0. */
size_t gunzip_take_members(struct stream *stream, struct buffer *members, size_t room);

/* Decodes members from gunzip_take_members() into the `size` bytes at `into`, and returns the
 * number of bytes written. If they are damaged, it appends to `problem` a message about the file
 * `name`. Any thread may call this. */
size_t gunzip_members(struct span members, uint8_t *into, size_t size, const char *name,
                      struct buffer *problem);

/* Everything needed to resume decoding from the middle of a file. */
struct access_point {
    struct gzip state;
    uint64_t offset;
};

/* These three report the offset of the next compressed byte, save an access point, and resume from
 * one. The stream must have been opened on a seekable file that is not BGZF. */
uint64_t gunzip_offset(const struct stream *stream);
void gunzip_save(const struct stream *stream, struct access_point *point);
void gunzip_resume(struct stream *stream, const struct access_point *point);

/* Returns true unless a member has been seen that is not BGZF. */
bool gunzip_is_bgzf(const struct stream *stream);

#endif
