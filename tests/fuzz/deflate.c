/* The deflater: whatever the text, and wherever it is cut, inflaters give it back. */
#include "targets.h"

#include "../gzip/round_trip.h"

#include "gzip/deflate.h"

/* A short input makes a long text. A byte from 0xf0 on, with the next two, repeats earlier text. */
static void expand(struct span input, struct buffer *text)
{
    for (size_t at = 0; at < input.size && text->size < 3 * PIECE_MAX; at++) {
        const uint8_t byte = input.data[at];
        if (byte < 0xf0 || at + 2 >= input.size || text->size == 0) {
            buffer_push(text, byte);
            continue;
        }
        const size_t distance = 1 + ((size_t)input.data[at + 1] << (byte & 7)) % text->size;
        for (size_t left = (size_t)input.data[at + 2] << (byte & 8); left > 0; left--)
            buffer_push(text, text->data[text->size - distance]);
        at += 2;
    }
}

static void run(struct span input)
{
    struct buffer text = {0};
    struct buffer packed = {0};
    expand(input, &text);
    CHECK(round_trips(buffer_span(&text),
                      MIN(text.size / (input.size % 4 + 1) + input.size % 3 + 1, PIECE_MAX),
                      &packed));
    buffer_free(&text);
    buffer_free(&packed);
}

const struct fuzz_target fuzz_deflate = {"deflate", run,
                                         "a b aaaa abab the\n ACGT 0 \xe4\xb8\xad \xf0\x01\x04 "
                                         "\xf0\x07\xff \xf3q\x09 \xf7\xff\x30 \xf8\x05\x81 "};
