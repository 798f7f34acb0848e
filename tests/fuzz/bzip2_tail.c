/* What follows a bzip2 stream is judged alike, wherever its end mark lies and however it arrives.
 */
#include "targets.h"

#include "base/bits.h"
#include "input/stream/bzip2_tail.h"

static bool has_garbage(struct span bytes, size_t cut)
{
    struct bzip2_tail tail = {0};
    bzip2_tail_scan(&tail, (struct span){bytes.data, cut});
    bzip2_tail_scan(&tail, span_from(bytes, cut));
    return bzip2_tail_has_garbage(&tail);
}

static void run(struct span input)
{
    struct buffer bytes = {0};
    for (uint32_t shift = 56; shift > 0; shift -= 8)
        buffer_push(&bytes, (uint8_t)(UINT64_C(0x177245385090) << input.size % 8 >> (shift - 8)));
    buffer_append(&bytes, SPAN("sum."));
    buffer_append(&bytes, input);
    const bool whole = has_garbage(buffer_span(&bytes), 0);
    const bool goes_on = span_starts(input, SPAN("BZh")) && input.size > 3 &&
                         input.data[3] >= '1' && input.data[3] <= '9';
    CHECK(whole == has_garbage(buffer_span(&bytes), bytes.size * (input.size % 5) / 5));
    CHECK(input.size == 0 ? !whole : whole || goes_on);
    /* A longer text might hold another end mark. */
    CHECK(!(whole && goes_on && input.size < 10));
    buffer_free(&bytes);
}

const struct fuzz_target fuzz_bzip2_tail = {"bzip2-tail", run,
                                            "BZh9 BZh1 BZh0 BZh B x \x17rE8P\x90 "};
