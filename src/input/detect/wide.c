#include "input/detect/wide.h"

#include "base/unicode.h"
#include "input/traits.h"

static bool is_control(uint32_t code)
{
    return code < ' ' && code != '\t' && code != '\n' && code != '\r' && code != '\f' &&
           code != 0x1b;
}

static bool is_utf32(struct span text, bool big_endian)
{
    for (size_t at = 0; at + 4 <= text.size; at += 4) {
        const uint32_t code = unicode_unit(text.data + at, 4, big_endian);
        if (is_control(code) || code >= 0x30000)
            return false;
    }
    return text.size >= 16 || (text.size >= 8 && text.size % 4 == 0);
}

/* Statistics of some text when it is read as UTF-16. */
struct reading {
    size_t units, feeds, ascii; /* Counts of all code units, of LFs, and of other ASCII. */
    size_t returns;             /* The number of CRs, which `ascii` includes. */
    size_t false_feeds;         /* The number of units other than LF that have 0x0a as one byte. */
    size_t rare;     /* The number of units in ranges that ASCII bytes or noise turn into. */
    size_t in_block; /* The number of non-ASCII units in `block`. */
    uint32_t block;  /* The commonest high byte among non-ASCII units. */
};

/* Fills `*reading`. Returns false if the text is not valid UTF-16, or has unusual control
 * characters. */
static bool read_utf16(struct span text, bool big_endian, struct reading *reading)
{
    uint16_t blocks[256] = {0};
    bool in_pair = false;
    *reading = (struct reading){.units = text.size / 2};
    for (size_t i = 0; i < reading->units; i++) {
        const uint32_t unit = unicode_unit(text.data + 2 * i, 2, big_endian);
        /* The top six bits are 0x36 in a high surrogate and 0x37 in a low one. The two must come in
         * pairs. */
        if (is_control(unit) || in_pair != (unit >> 10 == 0x37))
            return false;
        in_pair = unit >> 10 == 0x36;
        reading->feeds += unit == '\n';
        reading->ascii += unit < 0x80 && unit != '\n';
        reading->returns += unit == '\r';
        reading->false_feeds += unit != '\n' && (unit >> 8 == '\n' || (unit & 0xff) == '\n');
        reading->rare += (unit >= 0x2040 && unit < 0x3000) || (unit >= 0x3200 && unit < 0x4e00) ||
                         (unit >= 0xe000 && unit < 0xf900);

        if (unit >= 0x80 && ++blocks[unit >> 8] > reading->in_block) {
            reading->block = unit >> 8;
            reading->in_block++;
        }
    }
    return true;
}

/* Returns true if the text cannot be UTF-8: a continuation byte follows ASCII, or fails to follow a
 * lead byte. */
static bool breaks_utf8(struct span text)
{
    uint8_t last = 0;
    for (size_t i = 0; i < text.size; last = text.data[i++])
        if (text.data[i] >> 6 == 2 ? last < 0x80 : last >= 0xc0)
            return true;
    return false;
}

/* Nearly any bytes are valid UTF-16, so this also asks for signs that the text is not ordinary
 * 8-bit text. */
static bool is_utf16(struct span text, bool big_endian, uint32_t controls)
{
    struct reading it;
    if (!read_utf16(text, big_endian, &it) || it.rare > it.units / 4 ||
        (text.size % 2 != 0 && it.units < 16))
        return false;
    /* The letters of an alphabet share one high byte. For Gurmukhi and Gujarati that byte is 0x0a,
     * the same as LF. */
    const size_t others = it.units - it.feeds - it.ascii;
    const bool alphabet = it.in_block >= 4 && 4 * it.in_block >= 3 * others;
    if (alphabet && it.block == '\n')
        return it.feeds > 0 && it.in_block >= 2 * it.feeds;
    if (it.feeds == 0 && alphabet && it.block >= 3 && it.block <= 0x10 && it.block != '\t')
        return it.false_feeds <= it.units / 32;
    if (it.feeds == 0)
        return controls >= 6 && it.units >= 32 && MAX(it.false_feeds, it.rare) <= it.units / 32;
    return it.false_feeds < it.feeds + it.ascii / 2 + it.units / 32 &&
           (controls > 1 || alphabet || it.ascii >= 2 || it.returns > 0 || breaks_utf8(text));
}

/* A fallback for UTF-16 that is damaged or has control characters. Latin text has a NUL in every
 * other byte. Text in any script has a NUL beside each LF, always on the same side. The minimum
 * counts are there because a few bytes prove nothing. */
static uint32_t guess_by_nuls(struct span text)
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
    if ((MIN(nuls[0], nuls[1]) == 0 && most >= 4 && most >= text.size * 7 / 16) ||
        (lines >= 3 && lines >= feeds * 7 / 8 && most >= 2 * lines))
        return nuls[0] > nuls[1] ? TRAIT_UTF16BE : TRAIT_UTF16LE;
    return 0;
}

uint32_t wide_guess(struct span text, uint32_t controls)
{
    return is_utf32(text, false)             ? TRAIT_UTF32LE
           : is_utf32(text, true)            ? TRAIT_UTF32BE
           : is_utf16(text, false, controls) ? TRAIT_UTF16LE
           : is_utf16(text, true, controls)  ? TRAIT_UTF16BE
                                             : guess_by_nuls(text);
}
