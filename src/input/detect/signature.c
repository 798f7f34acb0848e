#include "input/detect/signature.h"

#include "input/format.h"

/* In a pattern, a number is that byte and these stand for several. */
enum { ANY = 256, LEVEL, SKIPPABLE, SMALL, CONTROL };

struct signature {
    uint32_t trait;      /* 0 for a format that we refuse, */
    const char *refusal; /* in these words */
    size_t size;
    uint16_t pattern[SIGNATURE_MAX];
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

struct signature_match signature_find(struct span start, bool ended)
{
    for (const struct signature *each = signatures; each < signatures + LENGTH(signatures);
         each++) {
        size_t at = 0;
        while (at < each->size && at < start.size && fits(each->pattern[at], start.data[at]))
            at++;
        const bool ran_out = at < each->size && at == start.size;
        if (ran_out && !ended)
            return (struct signature_match){.undecided = true};
        /* An archive may be cut short inside a long signature. */
        if (at == each->size ||
            (ran_out && each->pattern[at] >= ANY && at >= 10 && !memchr(start.data, '\n', at)))
            return (struct signature_match){.trait = each->trait,
                                            .size = each->trait & TRAITS_ENCODING ? each->size : 0,
                                            .refusal = each->refusal};
    }
    return (struct signature_match){0};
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

const char *signature_check_text(struct span start)
{
    const size_t tar_magic = 257;
    start.size = MIN(start.size, SIGNATURE_CHECKED);
    if (start.size > tar_magic && start.data[tar_magic - 1] == 0 &&
        span_starts(span_from(start, tar_magic), SPAN("ustar")))
        return "a tar archive; extract it (tar -xO)";
    return looks_wide(start) ? "UTF-16 with no byte order mark, it seems; convert it with iconv"
                             : NULL;
}
