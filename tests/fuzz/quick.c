/* quick COUNT: runs a target on seeded strings of its tokens. It needs no libFuzzer. */
#include "targets.h"

#include "data/buffer.h"
#include "random/rng.h"

#include <stdlib.h>

int main(int argc, char **argv)
{
    struct span tokens[256];
    size_t count = 0;
    for (struct span rest = span_of(fuzz_chosen()->tokens);
         rest.size > 0 && count < LENGTH(tokens);)
        tokens[count++] = span_split(&rest, ' ');

    const struct seed seed = seed_from_text(SPAN("fuzz"));
    struct rng rng;
    rng_init(&rng, &seed, FOR_PICKS, 0);
    struct buffer input = {0};
    for (long left = argc == 2 ? strtol(argv[1], NULL, 10) : 0; left > 0; left--) {
        input.size = 0;
        for (uint64_t length = rng_upto(&rng, left % 4 ? 8 : 200); length > 0; length--) {
            const uint64_t token = rng_upto(&rng, count + 1);
            if (token < count)
                buffer_append(&input, tokens[token]);
            else
                buffer_push(&input, token == count ? ' ' : (uint8_t)rng_word(&rng));
        }
        LLVMFuzzerTestOneInput(buffer_span(&input).data, input.size);
    }
    buffer_free(&input);
    return argc == 2 ? 0 : 2;
}
