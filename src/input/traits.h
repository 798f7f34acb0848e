/* What reading finds out about how an input was saved: its compression, encoding and line ends. */
#ifndef DEAL_INPUT_TRAITS_H
#define DEAL_INPUT_TRAITS_H

#include "base/bits.h"

/* An input's traits are a set of these bits. */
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

/* Returns the name of one trait. The name of a compression is also the name of its tool. */
static inline const char *trait_name(uint32_t trait)
{
    static const char *const names[] = {"gzip",           "bzip2",    "xz",       "zstd",
                                        "UTF-8 with BOM", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                        "UTF-32BE",       "LF",       "CRLF",     "CR"};
    return names[bits_lowest(trait)];
}

#endif
