#include "input/stream/decode.h"

#include "input/format.h"
#include "input/stream/transcode.h"
#include "input/stream/unpack.h"
#include "os/fail.h"

enum { NESTING_MAX = 4 };

/* In a pattern, a number is that byte and these stand for several. */
enum { ANY = 256, LEVEL, SKIPPABLE, SMALL, CONTROL };

struct signature {
    uint32_t trait;      /* 0 for a format that we refuse, */
    const char *refusal; /* in these words */
    size_t size;
    uint16_t pattern[STREAM_PEEK_MAX];
};

#define ZIP "a zip archive or an xlsx workbook; extract it (unzip -p) or save it as CSV"

/* Every pattern has a byte that no ordinary text has there. The first to match wins. */
static const struct signature signatures[] = {
    {TRAIT_GZIP, NULL, 2, {0x1f, 0x8b}},
    /* After the block's magic come a checksum and the top of an index that is below 900,000. */
    {TRAIT_BZIP2,
     NULL,
     15,
     {'B', 'Z', 'h', LEVEL, '1', 'A', 'Y', '&', 'S', 'Y', ANY, ANY, ANY, ANY, SMALL}},
    {TRAIT_BZIP2, NULL, 10, {'B', 'Z', 'h', LEVEL, 0x17, 0x72, 0x45, 0x38, 0x50, 0x90}},
    {TRAIT_XZ, NULL, 6, {0xfd, '7', 'z', 'X', 'Z', 0}},
    {TRAIT_ZSTD, NULL, 4, {0x28, 0xb5, 0x2f, 0xfd}},
    {TRAIT_ZSTD, NULL, 4, {SKIPPABLE, 0x2a, 0x4d, 0x18}},
    {TRAIT_UTF8_BOM, NULL, 3, {0xef, 0xbb, 0xbf}},
    {TRAIT_UTF32LE, NULL, 4, {0xff, 0xfe, 0, 0}},
    {TRAIT_UTF32BE, NULL, 4, {0, 0, 0xfe, 0xff}},
    {TRAIT_UTF16LE, NULL, 2, {0xff, 0xfe}},
    {TRAIT_UTF16BE, NULL, 2, {0xfe, 0xff}},
    {0, ZIP, 4, {'P', 'K', 3, 4}},
    {0, ZIP, 4, {'P', 'K', 5, 6}},
    {0, "a Parquet file; convert it to CSV", 5, {'P', 'A', 'R', '1', CONTROL}},
    {0,
     "an xls workbook or other Office file; save it as CSV",
     6,
     {0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1}},
    {0, "a 7z archive; extract it", 6, {'7', 'z', 0xbc, 0xaf, 0x27, 0x1c}},
    {0, "lz4 data; pipe it through lz4 -dc", 4, {0x04, 0x22, 0x4d, 0x18}},
    {0, "compress (.Z) data; pipe it through zcat", 2, {0x1f, 0x9d}},
};

static bool fits(uint16_t pattern, uint8_t byte)
{
    switch (pattern) {
    case ANY:
        return true;
    case LEVEL:
        return byte >= '1' && byte <= '9';
    case SKIPPABLE:
        return byte >> 4 == 5;
    case SMALL:
        return byte <= 6;
    case CONTROL:
        return byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
    default:
        return byte == pattern;
    }
}

static bool starts_with(struct stream *stream, const struct signature *signature)
{
    for (size_t i = 0; i < signature->size; i++) {
        while (stream->peeked_size <= i && !stream->ended)
            stream_peek(stream);
        /* An archive may be cut short inside a long signature. */
        if (stream->peeked_size <= i)
            return signature->pattern[i] >= ANY && i >= 10 && !memchr(stream->peeked, '\n', i);
        if (!fits(signature->pattern[i], stream->peeked[i]))
            return false;
    }
    return true;
}

static _Noreturn void refuse(const char *name, const char *what)
{
    fail("%s: this is %s, or take its bytes as they are with --raw", name, what);
}

static const struct signature *recognise(struct stream *stream)
{
    for (size_t i = 0; i < LENGTH(signatures); i++)
        if (starts_with(stream, &signatures[i]))
            return &signatures[i];
    return NULL;
}

struct stream *decode(struct stream *stream, uint32_t *traits)
{
    for (uint32_t depth = 0;; depth++) {
        const struct signature *const found = recognise(stream);
        if (!found)
            return stream;
        if (found->refusal)
            refuse(stream->name, found->refusal);
        *traits |= found->trait;
        if (found->trait & TRAITS_ENCODING) {
            stream_drop(stream, found->size);
            return found->trait & TRAITS_WIDE ? transcode_open(stream, found->trait) : stream;
        }
        if (depth == NESTING_MAX)
            refuse(stream->name, "compressed too many times over; decompress it");
        stream = unpack_open(stream, trait_name(found->trait));
    }
}

/* Latin text in UTF-16 has a NUL in every other byte. Any text has one beside each line feed,
 * always on the same side. A few bytes prove nothing. */
static bool looks_wide(struct span text)
{
    size_t nuls[2] = {0, 0};
    size_t wide_feeds[2] = {0, 0};
    size_t feeds = 0;
    for (size_t i = 0; i < text.size / 2 * 2; i++) {
        nuls[i % 2] += text.data[i] == 0;
        feeds += text.data[i] == '\n';
        wide_feeds[i % 2] += text.data[i] == '\n' && text.data[i ^ 1] == 0;
    }
    const size_t most = MAX(nuls[0], nuls[1]);
    const size_t lines = MAX(wide_feeds[0], wide_feeds[1]);
    return (MIN(nuls[0], nuls[1]) == 0 && most >= 4 && most >= text.size * 7 / 16) ||
           (lines >= 3 && lines >= feeds * 7 / 8 && most >= 2 * lines);
}

void decode_check_text(struct span start, const char *name)
{
    const size_t tar_magic = 257;
    start.size = MIN(start.size, DECODE_CHECKED);
    if (start.size > tar_magic && start.data[tar_magic - 1] == 0 &&
        span_starts(span_from(start, tar_magic), SPAN("ustar")))
        refuse(name, "a tar archive; extract it (tar -xO)");
    if (looks_wide(start))
        refuse(name, "UTF-16 with no byte order mark, it seems; convert it with iconv");
}
