#include "input/stream/decode.h"

#include "input/detect/signature.h"
#include "input/format.h"
#include "input/stream/transcode.h"
#include "input/stream/unpack.h"
#include "os/fail.h"

enum { NESTING_MAX = 4 };

static _Noreturn void refuse(const char *name, const char *what)
{
    fail("%s: this is %s, or take its bytes as they are with --raw", name, what);
}

static struct signature_match recognise(struct stream *stream)
{
    for (;; stream_peek(stream)) {
        const struct signature_match match =
            signature_find((struct span){stream->peeked, stream->peeked_size}, stream->ended);
        if (!match.undecided)
            return match;
    }
}

struct stream *decode(struct stream *stream, uint32_t *traits)
{
    for (uint32_t depth = 0;; depth++) {
        const struct signature_match found = recognise(stream);
        if (!found.trait && !found.refusal)
            return stream;
        if (found.refusal)
            refuse(stream->name, found.refusal);
        *traits |= found.trait;
        if (found.trait & TRAITS_ENCODING) {
            stream_drop(stream, found.size);
            return found.trait & TRAITS_WIDE ? transcode_open(stream, found.trait) : stream;
        }
        if (depth == NESTING_MAX)
            refuse(stream->name, "compressed too many times over; decompress it");
        stream = unpack_open(stream, trait_name(found.trait));
    }
}

void decode_check_text(struct span start, const char *name)
{
    const char *const refusal = signature_check_text(start);
    if (refusal)
        refuse(name, refusal);
}
