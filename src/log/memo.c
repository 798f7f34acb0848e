#include "log/memo.h"

#include "log/properties.h"
#include "log/trouble.h"
#include "os/memory.h"

#include <stdlib.h>

/* The store holds some thousands of shapes, and is emptied when it is full. */
enum { INDEX_BITS = 14, ALIGNMENT = 32, STORE_BYTES = ALIGNMENT << 16 };

/* A number that is longer than this is no level or status, and is not zero. */
enum { SHOWN_MAX = 5 };

/* The shape, and then the name, follow it in the store. */
struct item {
    struct remembered remembered;
    size_t shape_size;
};

struct memo {
    struct salt salt;
    struct shape shape;
    struct buffer cut, clean, name, path;
    struct remembered passing; /* The result of with_paths(). */
    /* For each value of a hash, the latest two items. A tag has more bits of the hash, and is not
     * 0. */
    struct pair {
        uint16_t tags[2], places[2]; /* A place is an offset in the store, in units of ALIGNMENT. */
    } index[1 << INDEX_BITS];
    size_t used;
    uint32_t serial;
    uint8_t *store;
};

struct memo *memo_new(struct salt salt)
{
    struct memo *const memo = memory_new(1, sizeof *memo);
    memo->salt = salt;
    memo->store = memory_new(STORE_BYTES + BUFFER_SLACK, 1);
    return memo;
}

void memo_free(struct memo *memo)
{
    if (!memo)
        return;
    buffer_free(&memo->cut);
    buffer_free(&memo->clean);
    buffer_free(&memo->name);
    buffer_free(&memo->path);
    free(memo->store);
    free(memo);
}

static void forget_all(struct memo *memo)
{
    memset(memo->index, 0, sizeof memo->index);
    memo->used = 0;
}

uint32_t memo_next_serial(struct memo *memo)
{
    if (memo->serial == UINT32_MAX) {
        forget_all(memo);
        memo->serial = 0;
    }
    return ++memo->serial;
}

uint64_t memo_hash(const struct memo *memo, struct span name)
{
    return siphash(memo->salt, name);
}

static ALWAYS_INLINE uint64_t hash_shape(uint8_t *text, size_t size)
{
    /* Two chains of multiplications overlap. The text is padded so that they need no tail. */
    uint64_t even = size;
    uint64_t odd = 0;
    memset(text + size, 0, 16);
    for (size_t at = 0; at < size; at += 16) {
        even = ((even ^ even >> 29) + bits_load64(text + at)) * 0x9e3779b97f4a7c15U;
        odd = ((odd ^ odd >> 29) + bits_load64(text + at + 8)) * 0xc2b2ae3d27d4eb4fU;
    }
    return (even ^ odd ^ (even + odd) >> 31) * 0x9e3779b97f4a7c15U;
}

static struct remembered *learn(struct memo *memo, struct span shape, struct pair *pair,
                                uint16_t tag)
{
    struct wishes wishes;
    memo->name.size = 0;
    const struct reading reading = reading_of(shape, &wishes, &memo->name);
    const size_t size = (sizeof(struct item) + shape.size + memo->name.size + ALIGNMENT - 1) /
                        ALIGNMENT * ALIGNMENT;
    if (size > STORE_BYTES - memo->used)
        forget_all(memo);
    struct item *const item = (void *)(memo->store + memo->used);
    uint8_t *const bytes = memcpy(item + 1, shape.data, shape.size);
    const struct span name = {memcpy(bytes + shape.size, memo->name.data, memo->name.size),
                              memo->name.size};
    *item = (struct item){{reading, wishes, name, memo_hash(memo, name), 0, 0}, shape.size};
    *pair =
        (struct pair){{tag, pair->tags[0]}, {(uint16_t)(memo->used / ALIGNMENT), pair->places[0]}};
    memo->used += size;
    return &item->remembered;
}

static struct remembered *recall(struct memo *memo)
{
    const struct span shape = shape_write(&memo->shape);
    const uint64_t hash = hash_shape(memo->shape.text, shape.size);
    const uint16_t tag = (uint16_t)(hash >> 32 | 1);
    struct pair *const pair = &memo->index[hash >> (64 - INDEX_BITS)];
    for (size_t i = 0; i < 2; i++) {
        struct item *const item = (void *)(memo->store + (size_t)pair->places[i] * ALIGNMENT);
        if (pair->tags[i] == tag && item->shape_size == shape.size &&
            memcmp(item + 1, shape.data, shape.size) == 0)
            return &item->remembered;
    }
    return learn(memo, shape, pair, tag);
}

/* Shows the numbers that were wished for, and returns false if there are none. */
static bool show_numbers(struct shape *shape, const struct wishes *wishes)
{
    bool any = false;
    for (size_t i = 0; i < wishes->number_count; i++) {
        /* The line may have had the byte that stands for a slot, so an index may be too great. */
        struct slot *const slot =
            wishes->numbers[i] < shape->count ? &shape->slots[wishes->numbers[i]] : NULL;
        if (slot && slot->end - slot->start <= SHOWN_MAX) {
            slot->form = SHOWN;
            any = true;
        }
    }
    struct slot *const status = wishes->status ? trouble_find_status(shape) : NULL;
    if (status)
        status->form = SHOWN_AS_STATUS;
    return any || status;
}

/* Appends a path without its query, and with a star for each step that is an ID. */
static void append_without_ids(struct span path, struct buffer *into)
{
    size_t end = 0;
    while (end < path.size && !byte_is_among(path.data[end], "?#"))
        end++;
    for (path.size = end; path.data;) {
        const struct span step = span_split(&path, '/');
        size_t digits = 0;
        for (size_t i = 0; i < step.size; i++)
            digits += byte_is_digit(step.data[i]);
        /* Names such as v2 and oauth2 have a digit too. */
        buffer_append(into,
                      digits > 1 || (digits > 0 && byte_is_digit(*step.data)) ? SPAN("*") : step);
        buffer_append(into, path.data ? SPAN("/") : span_empty);
    }
}

/* Returns the text of the slot that has this index among the hidden ones. */
static struct span hidden_slot(const struct shape *shape, size_t index)
{
    for (const struct slot *slot = shape->slots; slot < shape->slots + shape->count; slot++)
        if (slot->form < SHOWN && index-- == 0)
            return shape_slot_text(shape, slot);
    return span_empty;
}

/* Returns a reading whose name has the line's own paths. It is not remembered. */
static struct remembered *with_paths(struct memo *memo, const struct remembered *found)
{
    memo->name.size = 0;
    buffer_push(&memo->name, *found->name.data);
    for (struct span rest = span_from(found->name, 1); rest.size > 0;) {
        struct word word = words_take(&rest);
        if (word.class == WORD_UNSETTLED) {
            memo->path.size = 0;
            append_without_ids(hidden_slot(&memo->shape, found->wishes.paths[*word.text.data]),
                               &memo->path);
            word = (struct word){WORD_WEAK, buffer_span(&memo->path)};
        }
        words_append(&word, 1, &memo->name);
    }
    const struct span name = buffer_span(&memo->name);
    memo->passing =
        (struct remembered){found->reading, .name = name, .hash = memo_hash(memo, name)};
    return &memo->passing;
}

/* The middle of a very long line is not read. */
static struct span cut_short(struct memo *memo, struct span line)
{
    enum { HALF = SHAPE_LINE_MAX / 2 };
    if (line.size <= SHAPE_LINE_MAX)
        return line;
    memo->cut.size = 0;
    buffer_append(&memo->cut, (struct span){line.data, HALF});
    buffer_append(&memo->cut, span_from(line, line.size - HALF));
    return buffer_span(&memo->cut);
}

struct remembered *memo_read(struct memo *memo, struct span line, bool may_redraw)
{
    struct shape *const shape = &memo->shape;
    if (shape_scan(shape, cut_short(memo, line))) {
        if (may_redraw && memchr(line.data, '\r', line.size))
            return NULL;
        memo->clean.size = 0;
        parts_clean_line(shape->line, &memo->clean);
        if (memo->clean.size != shape->line.size)
            shape_scan(shape, buffer_span(&memo->clean));
    }
    struct remembered *found = recall(memo);
    if ((found->wishes.number_count > 0 || found->wishes.status) &&
        show_numbers(shape, &found->wishes))
        found = recall(memo);
    return found->wishes.path_count > 0 ? with_paths(memo, found) : found;
}
