#include "round_trip.h"

#include "pieces.h"
#include "reference.h"

#include "base/bits.h"
#include "gzip/crc32.h"
#include "gzip/deflate.h"

/* The text gets an allocation of its own, for a sanitizer to guard, with `filler` as its slack. */
static void pack(struct span text, size_t history, bool last, uint8_t filler, struct buffer *packed)
{
    static struct matcher matcher;
    struct buffer copy = {0};
    buffer_append(&copy, text);
    buffer_shrink(&copy);
    memset(copy.data + text.size, filler, BUFFER_SLACK);
    uint8_t *const into = buffer_reserve(packed, text.size + DEFLATE_GROWTH_MAX);
    packed->size +=
        (size_t)(deflate_piece(&matcher, buffer_span(&copy), history, last, into) - into);
    buffer_free(&copy);
}

bool round_trips(struct span text, size_t piece, struct buffer *packed)
{
    struct buffer other = {0};
    bool sound = true;
    uint32_t crc = 0;
    packed->size = 0;
    buffer_append(packed, SPAN("\x1f\x8b\x08\0\0\0\0\0\0\xff"));
    for (size_t at = 0; at <= text.size; at += piece) {
        const size_t history = MIN(at, HISTORY_SIZE);
        const size_t size = MIN(text.size - at, piece);
        const struct span seen = {text.data + at - history, history + size};
        const size_t before = packed->size;
        other.size = 0;
        pack(seen, history, size<piece, size> 0 ? seen.data[seen.size - 1] : 0, packed);
        pack(seen, history, size < piece, 0xa5, &other);
        sound &= span_equal(buffer_span(&other), span_from(buffer_span(packed), before)) &&
                 other.size <= size + DEFLATE_GROWTH_MAX;
        crc = crc32_join(crc, crc32_update(0, span_from(seen, history)), size);
    }
    bits_store64(buffer_reserve(packed, 8), crc | (uint64_t)text.size << 32);
    packed->size += 8;

    other.size = 0;
    sound = sound && !reference_gunzip(buffer_span(packed), &other) &&
            span_equal(buffer_span(&other), text) &&
            decodes_to(buffer_span(packed), (struct pieces){MIB, 64 * KIB, NULL}, text, NULL);
    buffer_free(&other);
    return sound;
}
