/* Byte strings. Records may hold NULs, so they are never C strings. */
#ifndef DEAL_BASE_SPAN_H
#define DEAL_BASE_SPAN_H

#include "base/platform.h"

#include <string.h>

/* A view of some bytes. A span does not own the bytes that it points to. */
struct span {
    const uint8_t *data;
    size_t size;
};

#define SPAN(literal) ((struct span){(const uint8_t *)(literal), sizeof(literal) - 1})

/* The absence of a value. Its data is NULL, unlike that of an empty string. */
#define SPAN_NONE ((struct span){NULL, 0})

static inline struct span span_of(const char *text)
{
    return (struct span){(const uint8_t *)text, strlen(text)};
}

/* Returns the part of `span` from `offset` on. `offset` must be at most the size. */
static inline struct span span_from(struct span span, size_t offset)
{
    return (struct span){span.data + offset, span.size - offset};
}

static inline bool span_starts(struct span span, struct span prefix)
{
    return span.size >= prefix.size &&
           (prefix.size == 0 || memcmp(span.data, prefix.data, prefix.size) == 0);
}

static inline bool span_equal(struct span a, struct span b)
{
    return a.size == b.size && span_starts(a, b);
}

static inline bool span_ends(struct span span, struct span suffix)
{
    return span.size >= suffix.size &&
           span_starts(span_from(span, span.size - suffix.size), suffix);
}

/* Whether `part`, which must not be empty, occurs in `span`. */
bool span_contains(struct span span, struct span part);

/* `bytes` is a literal in ASCII, so the compiler can work out the two sets of 64. */
static ALWAYS_INLINE bool byte_is_among(uint8_t byte, const char *bytes)
{
    uint64_t sets[2] = {0, 0};
#pragma GCC unroll 16
    for (size_t i = 0; i < strlen(bytes); i++)
        sets[bytes[i] / 64] |= UINT64_C(1) << bytes[i] % 64;
    return (byte < 64 ? sets[0] : byte < 128 ? sets[1] : 0) >> byte % 64 & 1;
}

static inline bool byte_is_upper(uint8_t byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static inline bool byte_is_blank(uint8_t byte)
{
    return byte == ' ' || byte == '\t';
}

static inline bool byte_is_digit(uint8_t byte)
{
    return byte >= '0' && byte <= '9';
}

/* Returns true for ASCII letters only. Setting bit 0x20 turns a capital into lower case. */
static inline bool byte_is_letter(uint8_t byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

/* Returns `span` without the spaces and tabs at either end. */
static inline struct span span_trim(struct span span)
{
    while (span.size > 0 && byte_is_blank(span.data[span.size - 1]))
        span.size--;
    while (span.size > 0 && byte_is_blank(span.data[0]))
        span = span_from(span, 1);
    return span;
}

/* Returns true if the spans are equal, ignoring the case of ASCII letters. */
bool span_alike(struct span a, struct span b);

/* Returns the bytes of `*rest` before the next `separator`, and advances `*rest` past that
 * separator. If there is no separator, it returns all the bytes and sets `*rest` to SPAN_NONE. */
struct span span_split(struct span *rest, uint8_t separator);

/* Compares two spans as memcmp() does. If one is a prefix of the other, the shorter comes first. */
int span_compare(struct span a, struct span b);

/* Vector loads and block copies may touch this many bytes past the end of a buffer's contents. */
#define BUFFER_SLACK 64

/* Copies `bytes` to `into`. Both must be followed by BUFFER_SLACK bytes, because a short copy
 * always moves 16 bytes, which takes only two instructions. */
static inline void span_copy_with_slack(uint8_t *into, struct span bytes)
{
    if (bytes.size <= 16)
        memcpy(into, bytes.data, 16);
    else
        memcpy(into, bytes.data, bytes.size);
}

/* An empty span that is followed by BUFFER_SLACK readable bytes. */
extern const struct span span_empty;

/* A varint stores a number in seven bits of each byte, low bits first. The top bit of a byte says
 * that another follows. A varint takes at most this many bytes. */
#define VARINT_MAX 10

/* Writes `value` as a varint, and returns its size. */
static inline size_t varint_put(uint8_t *at, uint64_t value)
{
    size_t size = 0;
    for (; value >= 0x80; value >>= 7)
        at[size++] = (uint8_t)(value | 0x80);
    at[size++] = (uint8_t)value;
    return size;
}

/* Reads a varint, which must be well formed, and advances `*at` past it. */
static inline uint64_t varint_get(const uint8_t **at)
{
    uint64_t value = 0;
    for (uint32_t shift = 0;; shift += 7) {
        const uint8_t byte = *(*at)++;
        value |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80)
            return value;
    }
}

#endif
