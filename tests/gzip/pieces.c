#include "pieces.h"

#include "gzip/gzip.h"
#include "os/memory.h"

#include <stdlib.h>

struct run {
    struct pieces pieces;
    struct gzip *gzip;
    uint8_t *input, *output;
    struct span expected; /* what is yet to be written */
    size_t calls;
};

static void *dirty_memory(size_t size)
{
    return memset(memory_new(size, 1), 0xa5, size);
}

static size_t next_size(const struct run *run, size_t largest)
{
    return run->pieces.vary ? (size_t)rng_upto(run->pieces.vary, largest) : largest;
}

/* Goes on from a copy of the state, as from an access point. */
static void move_state(struct run *run)
{
    struct gzip *const copy = memory_new(1, sizeof *copy);
    *copy = *run->gzip;
    memset(run->gzip, 0xa5, sizeof *copy);
    free(run->gzip);
    run->gzip = copy;
}

static bool decode_piece(struct run *run, struct span input)
{
    for (;;) {
        if (++run->calls % 4096 == 3)
            move_state(run);
        const size_t room = next_size(run, run->pieces.output);
        uint8_t *const into = run->output + run->pieces.output - room;
        const bool stopped = run->gzip->fault;
        const size_t size = gzip_decode(run->gzip, &input, into, room);
        if (size > (stopped ? 0 : room) || !span_starts(run->expected, (struct span){into, size}))
            return false;
        run->expected = span_from(run->expected, size);
        memset(into, 0xa5, size);
        if (size < room)
            return input.size == 0 || run->gzip->fault;
    }
}

bool decodes_to(struct span packed, struct pieces pieces, struct span plain, const char *fault)
{
    struct run run = {.pieces = pieces,
                      .gzip = dirty_memory(sizeof *run.gzip),
                      .input = dirty_memory(pieces.input + BUFFER_SLACK),
                      .output = dirty_memory(pieces.output + BUFFER_SLACK),
                      .expected = plain};
    gzip_init(run.gzip);
    bool sound = true;
    while (sound && packed.size > 0) {
        const size_t wanted = next_size(&run, pieces.input);
        const size_t size = MIN(wanted, packed.size);
        uint8_t *const piece = memcpy(run.input + pieces.input - size, packed.data, size);
        sound = decode_piece(&run, (struct span){piece, size});
        packed = span_from(packed, size);
    }
    const char *const found = gzip_finish(run.gzip);
    free(run.gzip);
    free(run.input);
    free(run.output);
    return sound && run.expected.size == 0 &&
           (found && fault ? strcmp(found, fault) == 0 : found == fault);
}
