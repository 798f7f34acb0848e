/* A stream that decompresses by running one of the system's tools. */
#ifndef DEAL_INPUT_STREAM_UNPACK_H
#define DEAL_INPUT_STREAM_UNPACK_H

#include "input/stream/stream.h"

/* Starts `tool`, and returns a stream of the decompressed bytes of `packed`, which it now owns. The
 * stream ends without a failure only after the tool has reported success. */
struct stream *unpack_open(struct stream *packed, const char *tool);

#endif
