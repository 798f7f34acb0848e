/* The search is fast for two reasons.
 *
 * First, every position is linked to the last one with the same hash before the search begins. That
 * loop has no branch to mispredict, and the links then exist for positions that lie ahead.
 *
 * Second, those links are used to improve on a match. A longer match must cover the byte at which
 * this one fails. So the search follows the links of the few bytes that end there, and not those of
 * the match's start:
 *
 *     text      GET /shop/cart/items?page=2
 *     match     GET /shop/ca
 *     anchor            p/car
 *
 * Hundreds of earlier lines may begin with "GET /", but few have "p/car". The same links lead to
 * matches that start a byte or two later, so lazy matching needs no search of its own. */
#include "gzip/matches.h"

#include "base/bits.h"

enum {
    /* How many links are followed to improve on a match. Long matches are few, so they can afford
     * more. On real text, a fixed 3 is a sixth faster and 2% larger, and a fixed 16 is a tenth
     * slower and 0.5% smaller. */
    TRIES_MIN = 4,
    TRIES_MAX = 12,
    /* After this many literals in a row, the search takes longer steps. So text that does not
     * compress passes quickly. */
    LITERALS_PER_STEP = 64,
};

/* Returns how many bytes are hashed, which is also the shortest match. Where few distinct bytes
 * occur, as in DNA, literals are cheap and short matches are chance. In Chinese or binary data,
 * literals are dear. Against a fixed 5, this saves 4% on FASTQ and 3% on Chinese. */
static uint32_t choose_hashed(struct span piece)
{
    enum { STRIDE = 61 }; /* A prime, so that it does not keep step with columns. */
    uint32_t counts[256] = {0};
    size_t seen = 0;
    size_t equal_pairs = 0;
    size_t not_ascii = 0;
    for (size_t at = 0; at < piece.size; at += STRIDE, seen++) {
        equal_pairs += counts[piece.data[at]]++;
        not_ascii += piece.data[at] > 0x7f;
    }
    /* So many bytes, all equally likely, would give as many equal pairs. */
    const size_t alphabet = seen * seen / (2 * equal_pairs + 1);
    return alphabet <= 9 ? 6 : alphabet > 36 || 4 * not_ascii > seen ? HASHED_MIN : 5;
}

/* Distances are modulo 2^16, so a link may lead anywhere in the text before it. That does no harm,
 * since the bytes are always compared. */
static void link_positions(struct matcher *matcher, const uint8_t *text, size_t count,
                           uint32_t hashed)
{
    /* The shift pushes the bytes that are not hashed out of the product. */
    const uint64_t multiplier = UINT64_C(0x9e3779b97f4a7c15) << (64 - 8 * hashed);
    memset(matcher->latest, 0, sizeof matcher->latest);
#pragma GCC unroll 4
    for (size_t at = 0; at < count; at++) {
        uint16_t *const latest =
            &matcher->latest[bits_load64(text + at) * multiplier >> (64 - HASH_BITS)];
        matcher->links[at] = (uint16_t)(at - *latest);
        *latest = (uint16_t)at;
    }
}

struct match {
    size_t at, distance, length;
};

static ALWAYS_INLINE struct match match_at(struct span text, size_t at, size_t distance)
{
    const size_t most = MIN(text.size - at, MATCH_MAX);
    const uint8_t *const here = text.data + at;
    size_t length = 0;
    uint64_t differences;
    while ((differences = bits_load64(here + length) ^ bits_load64(here + length - distance)) == 0)
        if ((length += 8) >= most)
            return (struct match){at, distance, most};
    return (struct match){at, distance, MIN(length + bits_lowest(differences) / 8, most)};
}

/* Roughly the bits that a match saves: four for each byte, less those of its distance. */
static ALWAYS_INLINE int32_t worth(struct match match)
{
    return 4 * (int32_t)match.length - (int32_t)bits_width(match.distance);
}

static ALWAYS_INLINE struct match improve(const uint16_t *links, struct span text,
                                          struct match best, uint32_t hashed)
{
    size_t distance = 0;
    for (uint32_t tries = 0; tries < MIN(TRIES_MIN + best.length / 3, TRIES_MAX) &&
                             best.length < MATCH_MAX && best.at + best.length < text.size;
         tries++) {
        const size_t anchor = best.at + best.length + 1 - hashed;
        distance += links[anchor - distance];
        if (distance - 1 >= MIN(HISTORY_SIZE, best.at))
            break;
        /* The first two bytes may differ, and then become literals. The next two must agree. */
        const uint32_t differences =
            bits_load32(text.data + best.at) ^ bits_load32(text.data + best.at - distance);
        if (differences > 0xffff)
            continue;
        const uint32_t delay = differences > 0xff ? 2 : differences > 0;
        const struct match other = match_at(text, best.at + delay, distance);
        if (worth(other) - 2 * (int32_t)delay > worth(best) && other.length >= hashed) {
            best = other;
            distance = 0;
        }
    }
    return best;
}

size_t matches_find(struct matcher *matcher, struct span text, size_t start)
{
    const uint32_t hashed = choose_hashed(span_from(text, start));
    const size_t linked = text.size - MIN(text.size, hashed - 1);
    link_positions(matcher, text.data, linked, hashed);

    struct sequence *next = matcher->sequences;
    size_t done = start;
    for (size_t at = start; at < linked;) {
        const size_t distance = matcher->links[at];
        struct match match;
        if (distance - 1 >= HISTORY_SIZE ||
            (match = match_at(text, at, distance)).length < hashed) {
            at += 1 + (at - done) / LITERALS_PER_STEP;
            continue;
        }
        /* The match may begin among the literals, if a long step or a clash of hashes hid its
         * start. */
        for (; match.at > MAX(done, distance) && match.length < MATCH_MAX &&
               text.data[match.at - 1] == text.data[match.at - 1 - distance];
             match.at--)
            match.length++;
        match = improve(matcher->links, text, match, hashed);
        *next++ = (struct sequence){(uint32_t)(match.at - done), (uint16_t)match.length,
                                    (uint16_t)match.distance};
        done = at = match.at + match.length;
    }
    *next++ = (struct sequence){(uint32_t)(text.size - done), 0, 0};
    return (size_t)(next - matcher->sequences);
}
