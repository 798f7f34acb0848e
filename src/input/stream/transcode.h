/* A stream that converts UTF-16 or UTF-32 to UTF-8. It does not use iconv(1), which holds back the
 * output of a live stream. */
#ifndef DEAL_INPUT_STREAM_TRANSCODE_H
#define DEAL_INPUT_STREAM_TRANSCODE_H

#include "input/stream/stream.h"

/* Returns a stream of the text of `wide` in UTF-8. It now owns `wide`, whose byte order mark must
 * have been dropped. `encoding` is one of TRAITS_WIDE. */
struct stream *transcode_open(struct stream *wide, uint32_t encoding);

#endif
