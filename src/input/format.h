/* What the user says about the input's records, and what reading finds out. */
#ifndef DEAL_INPUT_FORMAT_H
#define DEAL_INPUT_FORMAT_H

#include "base/platform.h"

/* The most that one record may hold, not counting its last byte, the terminator. */
#define RECORD_MAX GIB

struct format {
    bool csv, zero_terminated, raw;
    bool has_delimiter;
    uint8_t delimiter;
    uint64_t lines;                /* in each record; at least 1 */
    struct pattern *start_pattern; /* `start`, compiled */
    const char *start;             /* a regular expression, or NULL */
    uint64_t header_rows;          /* in each file */
    bool header_counted;           /* the user gave the number, so do not look for a title */
    const char *header_prefix;     /* what the header's lines start with, or NULL */
};

static inline uint8_t format_terminator(const struct format *format)
{
    return format->zero_terminated ? '\0' : '\n';
}

/* Bits of a set. */
enum trait {
    TRAIT_GZIP = 1 << 0,
    TRAIT_BZIP2 = 1 << 1,
    TRAIT_XZ = 1 << 2,
    TRAIT_ZSTD = 1 << 3,
    TRAIT_UTF8_BOM = 1 << 4,
    TRAIT_UTF16LE = 1 << 5,
    TRAIT_UTF16BE = 1 << 6,
    TRAIT_UTF32LE = 1 << 7,
    TRAIT_UTF32BE = 1 << 8,
    TRAIT_LF = 1 << 9,
    TRAIT_CRLF = 1 << 10,
    TRAIT_CR = 1 << 11,
};

enum {
    TRAITS_COMPRESSION = TRAIT_GZIP | TRAIT_BZIP2 | TRAIT_XZ | TRAIT_ZSTD,
    TRAITS_WIDE = TRAIT_UTF16LE | TRAIT_UTF16BE | TRAIT_UTF32LE | TRAIT_UTF32BE,
    TRAITS_ENCODING = TRAIT_UTF8_BOM | TRAITS_WIDE,
    TRAITS_LINE_END = TRAIT_LF | TRAIT_CRLF | TRAIT_CR,
};

/* The name of one trait. That of a compression is also the name of its tool. */
const char *trait_name(uint32_t trait);

#endif
