#include "log/shape.h"

#include "log/kinds/spelling.h"
#include "scan/colour.h"
#include "scan/masks.h"

/* The state that one stretch of 64 bytes leaves for the next. */
struct carries {
    uint64_t digit, upper;          /* The masks of the stretch before. */
    uint64_t path, data, has_slash; /* Each is 1 if that addition carried out of it. */
    size_t run_start;               /* Where the run that reaches its end began. */
};

/* Adding a bit to a run of ones carries to the byte just past the run. So in the sum, that byte is
 * set for each run that has one of the `seeds`. */
static ALWAYS_INLINE uint64_t add(uint64_t runs, uint64_t seeds, uint64_t *carry)
{
    const uint64_t sum = runs + seeds + *carry;
    *carry = (seeds | (runs & ~sum)) >> 63;
    return sum;
}

/* Returns the bytes from a slash to the end of its path. A slash beside a word in capitals starts
 * no path, since it may join a level to a name, as in "main/ERROR" and "INFO/Worker". */
static ALWAYS_INLINE uint64_t find_paths(const struct masks *masks, const uint8_t *at, size_t left,
                                         uint64_t upper, struct carries *carries)
{
    uint64_t slashes = masks->match(at, '/');
    if (!slashes && !carries->path)
        return 0;
    const uint64_t beyond = (uint64_t)(left > 64 && byte_is_upper(at[64])) |
                            (uint64_t)(left > 65 && byte_is_upper(at[65])) << 1;
    slashes &= ~((upper >> 1 | beyond << 63) & (upper >> 2 | beyond << 62));
    slashes &= ~((upper << 1 | carries->upper >> 63) & (upper << 3 | carries->upper >> 61));
    const uint64_t stops = masks->within(at, '\'', ')') | masks->within(at, ':', '<') |
                           masks->within(at, '[', ']') | masks->match_any(at, ',', '>', '`');
    const uint64_t runs = masks->within(at, '#', 'z') & ~stops & (left ? mask_valid(left) : 0);
    slashes &= runs;
    return ((add(runs, slashes, &carries->path) ^ runs) | slashes) & runs;
}

/* Whether a piece that starts with a capital must be read although it has a digit or a slash: a
 * level such as E0102, ERROR2 or W/Tag, or an exception such as S3Exception. */
static bool is_word_after_all(struct span piece)
{
    if (spelling_is_exception(piece))
        return true;
    if (piece.size < 3 || !byte_is_among(*piece.data, "VDIWEFT"))
        return false;
    size_t capitals = 1;
    size_t digits = 0;
    while (capitals < piece.size && byte_is_upper(piece.data[capitals]))
        capitals++;
    while (capitals + digits < piece.size && byte_is_digit(piece.data[capitals + digits]))
        digits++;
    return piece.data[1] == '/' || (capitals + digits == piece.size &&
                                    (capitals == 1 ? digits == 4 || digits == 8 : digits == 1));
}

static ALWAYS_INLINE struct slot *add_slot(struct shape *shape, struct slot *next, size_t start,
                                           size_t end, bool has_slash)
{
    const uint8_t *const text = shape->line.data;
    if (UNLIKELY(byte_is_upper(text[start])) &&
        is_word_after_all((struct span){text + start, end - start}))
        return next;
    /* The groups of a UUID, say, are one slot. A path and the number of a line in it are two. */
    if (next > shape->slots && next[-1].end + 1U == start &&
        byte_is_among(text[start - 1], "-.:") && (next[-1].form == HIDDEN_DATA || has_slash)) {
        next[-1].end = (uint16_t)end;
        return next;
    }
    *next = (struct slot){(uint16_t)start, (uint16_t)end,
                          has_slash && !byte_is_digit(text[start]) ? HIDDEN_PATH : HIDDEN_DATA};
    return next + 1;
}

static ALWAYS_INLINE bool scan(const struct masks *masks, struct shape *shape)
{
    const struct span line = shape->line;
    struct slot *next = shape->slots;
    struct carries carries = {0};
    uint64_t unusual = 0;
    for (size_t base = 0; base <= line.size; base += MASK_BYTES) {
        const uint8_t *const at = line.data + base;
        const size_t left = line.size - base;
        const uint64_t valid = left ? mask_valid(left) : 0;
        const uint64_t digit = masks->within(at, '0', '9') & valid;
        const uint64_t upper = masks->within(at, 'A', 'Z') & valid;
        const uint64_t paths = find_paths(masks, at, left, upper, &carries);
        /* Times, addresses and versions have these between digits. */
        const uint64_t joints = masks->match_any(at, '-', '.', ':') &
                                (digit << 1 | carries.digit >> 63) &
                                (digit >> 1 | (uint64_t)(left > 64 && byte_is_digit(at[64])) << 63);
        const uint64_t runs = digit | upper | paths | joints |
                              ((masks->within(at, 'a', 'z') | masks->match(at, '_')) & valid);
        const uint64_t with_slash = add(runs, paths, &carries.has_slash);
        for (uint64_t ends = add(runs, digit | paths, &carries.data) & ~runs; ends != 0;
             ends &= ends - 1) {
            const uint32_t end = bits_lowest(ends);
            const uint64_t breaks = ~runs & ((UINT64_C(1) << end) - 1);
            next = add_slot(shape, next, breaks ? base + bits_width(breaks) : carries.run_start,
                            base + end, with_slash >> end & 1);
        }
        carries.run_start = ~runs ? base + bits_width(~runs) : carries.run_start;
        carries.digit = digit;
        carries.upper = upper;
        unusual |= masks->match_any(at, COLOUR_ESCAPE, '\r', '\\') & valid;
    }
    shape->count = (size_t)(next - shape->slots);
    return unusual != 0;
}

#define VARIANT(set, target, simd)                                                                 \
    target static bool scan_##set(struct shape *shape)                                             \
    {                                                                                              \
        return scan(&masks_##set, shape);                                                          \
    }
#define ENTRY(set, target, simd) [simd] = scan_##set,
FOR_EACH_SIMD(VARIANT)

bool shape_scan(struct shape *shape, struct span line)
{
    static bool (*const variants[SIMD_COUNT])(struct shape *) = {FOR_EACH_SIMD(ENTRY)};
    shape->line = line;
    return variants[simd_chosen](shape);
}

static ALWAYS_INLINE uint8_t *copy(uint8_t *into, const uint8_t *from, size_t size)
{
    /* Both sides have slack, and a copy of a fixed size needs no call. */
    memcpy(into, from, BUFFER_SLACK);
    if (UNLIKELY(size > BUFFER_SLACK))
        memcpy(into, from, size);
    return into + size;
}

struct span shape_write(struct shape *shape)
{
    const uint8_t *const line = shape->line.data;
    const struct slot *const last = shape->slots + shape->count;
    uint8_t *into = shape->text;
    size_t from = 0;
    for (const struct slot *slot = shape->slots; slot < last; slot++) {
        into = copy(into, line + from, slot->start - from);
        from = slot->form < SHOWN ? slot->end : slot->start;
        *into = (uint8_t)slot->form;
        into += slot->form < SHOWN;
        if (UNLIKELY(slot->form == SHOWN_AS_STATUS))
            into = (uint8_t *)memcpy(into, STATUS_KEY.data, STATUS_KEY.size) + STATUS_KEY.size;
    }
    into = copy(into, line + from, shape->line.size - from);
    return (struct span){shape->text, (size_t)(into - shape->text)};
}
