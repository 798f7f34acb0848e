#include "scan/utf8.h"

#include "scan/masks.h"

/* Leads that never are, or that start an overlong form, a surrogate, or one above U+10FFFF. */
static ALWAYS_INLINE uint64_t bad_leads(const struct masks *masks, const uint8_t *at)
{
    const uint64_t below_90 = masks->within(at + 1, 0x80, 0x8f);
    const uint64_t below_a0 = masks->within(at + 1, 0x80, 0x9f);
    return masks->within(at, 0xc0, 0xc1) | masks->within(at, 0xf5, 0xff) |
           (masks->match(at, 0xe0) & below_a0) | (masks->match(at, 0xed) & ~below_a0) |
           (masks->match(at, 0xf0) & below_90) | (masks->match(at, 0xf4) & ~below_90);
}

static ALWAYS_INLINE bool is_valid(const struct masks *masks, struct span text)
{
    uint64_t due = 0; /* where leads call for continuation bytes */
    for (size_t base = 0; base < text.size; base += MASK_BYTES) {
        const uint8_t *const at = text.data + base;
        const uint64_t high = masks->within(at, 0x80, 0xff) & mask_valid(text.size - base);
        if ((high | due) == 0)
            continue;
        const uint64_t two = masks->within(at, 0xc0, 0xff) & high; /* or more */
        const uint64_t three = masks->within(at, 0xe0, 0xff) & high;
        const uint64_t four = masks->within(at, 0xf0, 0xff) & high;
        due |= two << 1 | three << 2 | four << 3;
        if (due != (high & ~two) || (bad_leads(masks, at) & high) != 0)
            return false;
        due = two >> 63 | three >> 62 | four >> 61;
    }
    return due == 0;
}

#define VARIANT(set, target, simd)                                                                 \
    target static bool is_valid_##set(struct span text)                                            \
    {                                                                                              \
        return is_valid(&masks_##set, text);                                                       \
    }
#define ENTRY(set, target, simd) [simd] = is_valid_##set,
FOR_EACH_SIMD(VARIANT)

bool utf8_is_valid(struct span text)
{
    static bool (*const variants[SIMD_COUNT])(struct span) = {FOR_EACH_SIMD(ENTRY)};
    return variants[simd_chosen](text);
}
