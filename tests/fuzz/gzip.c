/* The gzip decoder against the reference, however its input and output are cut.
 *
 * Raw bytes are seldom a valid stream for long, so most inputs instead seed a valid one, which is
 * then often damaged. */
#include "targets.h"

#include "../gzip/pieces.h"
#include "../gzip/random_stream.h"
#include "../gzip/reference.h"

#include "base/simd.h"
#include "gzip/bgzf.h"
#include "os/memory.h"

#include <stdlib.h>

static size_t below(struct rng *rng, size_t limit)
{
    return (size_t)rng_upto(rng, limit - 1);
}

/* From 1 to 2^bits, with every order of magnitude as likely. */
static size_t any_size(struct rng *rng, size_t bits)
{
    return 1 + below(rng, (size_t)1 << below(rng, bits + 1));
}

static void compare(struct span packed, struct rng *rng)
{
    struct buffer buffer = {0};
    const char *const fault = reference_gunzip(packed, &buffer);
    const struct span plain = buffer_span(&buffer);
    simd_choose(below(rng, 2) ? NULL : simd_name((enum simd)below(rng, SIMD_COUNT)));

    CHECK(
        decodes_to(packed, (struct pieces){packed.size + 1, plain.size + 300, NULL}, plain, fault));
    for (int i = 0; i < 3; i++) {
        struct pieces pieces = {.vary = i > 0 ? rng : NULL};
        /* Large streams are for the fast loop, which needs large pieces. */
        const size_t least = plain.size / 256;
        pieces.input = least + any_size(rng, 13);
        pieces.output = least + any_size(rng, 17);
        CHECK(decodes_to(packed, pieces, plain, fault));
    }
    if (plain.size < 1000)
        CHECK(decodes_to(packed, (struct pieces){1, 1, NULL}, plain, fault));
    buffer_free(&buffer);
}

static void damage(struct buffer *packed, struct rng *rng)
{
    const size_t at = below(rng, 2) ? below(rng, packed->size) : any_size(rng, 8) % packed->size;
    switch (below(rng, 6)) {
    case 0:
        packed->size = at + 1;
        break;
    case 1:
        buffer_push(packed, below(rng, 4) ? 0 : (uint8_t)rng_word(rng));
        break;
    case 2:
        packed->data[at] = (uint8_t)rng_word(rng);
        break;
    default:
        packed->data[at] ^= (uint8_t)(1U << below(rng, 8));
    }
}

static void compare_generated(struct rng *rng)
{
    struct deflater deflater = {0};
    const uint32_t size = (uint32_t)any_size(rng, below(rng, 4) ? 12 : 16) * 2;
    do
        put_random_member(&deflater, rng, size);
    while (below(rng, 4) == 0);

    if (below(rng, 2)) {
        const struct pieces whole = {deflater.packed.size, deflater.plain.size + 1, NULL};
        CHECK(decodes_to(buffer_span(&deflater.packed), whole, buffer_span(&deflater.plain), NULL));
    } else {
        do
            damage(&deflater.packed, rng);
        while (below(rng, 3) == 0);
    }
    compare(buffer_span(&deflater.packed), rng);
    deflater_free(&deflater);
}

/* The input as the blocks of a member, perhaps after one that gives its matches somewhere to go. */
static void compare_blocks(struct span input, struct rng *rng)
{
    struct deflater deflater = {0};
    begin_member(&deflater, 0, span_empty);
    if (input.size % 2 == 0)
        put_stored_block(&deflater, false, input);
    buffer_append(&deflater.packed, input);
    compare(buffer_span(&deflater.packed), rng);
    deflater_free(&deflater);
}

/* It may not read past the input at all. */
static void scan_as_bgzf(struct span input, struct rng *rng)
{
    uint8_t *const copy = memory_new(input.size + 1, 1);
    const struct span bytes = {memcpy(copy + 1, input.data, input.size), input.size};
    const size_t room = any_size(rng, 18);
    const struct bgzf_run run = bgzf_scan(bytes, true, room);
    CHECK(run.packed <= bytes.size && run.size <= room);
    CHECK(bgzf_packed_size(bytes) > 0 || run.packed == 0);
    const struct bgzf_run again = bgzf_scan((struct span){bytes.data, run.packed}, true, run.size);
    CHECK(again.packed == run.packed && again.size == run.size);
    free(copy);
}

static void run(struct span input)
{
    if (input.size == 0)
        return;
    const struct seed key = seed_from_text(input);
    struct rng rng;
    rng_init(&rng, &key, FOR_PICKS, 0);
    scan_as_bgzf(input, &rng);
    if (input.data[0] == 0x1f)
        compare(input, &rng);
    else if (input.data[0] >= 0x80)
        compare_blocks(span_from(input, 1), &rng);
    else
        compare_generated(&rng);
}

const struct fuzz_target fuzz_gzip = {
    "gzip", run,
    "a b c d e f g h i j k l \x1f\x8b\x08 \x04 BC\x02 \x80\x02 \x80\x03 \x80\xed \xff "};
