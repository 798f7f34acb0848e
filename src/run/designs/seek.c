/* Probes random offsets and keeps those at which a line starts. Each line has exactly one start, so
 * each hit is a uniform line, whatever the lines' lengths.
 *
 * Whether to give up depends only on how many probes have hit, never on where. By symmetry the
 * sample is uniform given success, and the reading that follows a failure draws from another
 * stream. */
#include "run/designs/designs.h"

#include "data/set.h"
#include "input/probe.h"
#include "os/memory.h"

#include <stdlib.h>

/* Each probe fetches a page, so with more than one probe per page it is cheaper to read the whole
 * input. */
#define BYTES_PER_PROBE (4 * KIB)
#define PROBES_MIN 1024

enum { PROBES_AT_ONCE = 128 };

struct search {
    struct probe_space *space;
    struct rng rng;
    bool replace;
    uint64_t wanted, probes, probes_max;
    struct set seen; /* The offsets already hit, so that no line is picked twice without -r. */
    uint64_t *hits;  /* The offsets at which the picked lines start. */
    size_t count;
};

static void probe_some(struct search *search)
{
    uint64_t offsets[PROBES_AT_ONCE];
    bool starts[PROBES_AT_ONCE];
    for (size_t i = 0; i < PROBES_AT_ONCE; i++)
        offsets[i] = rng_upto(&search->rng, search->space->size - 1);
    probe_starts(search->space, offsets, PROBES_AT_ONCE, starts);
    search->probes += PROBES_AT_ONCE;
    for (size_t i = 0; i < PROBES_AT_ONCE && search->count < search->wanted; i++)
        if (starts[i] && (search->replace || set_add(&search->seen, offsets[i])))
            search->hits[search->count++] = offsets[i];
}

/* Whether the remaining probes could still find enough lines, on a generous estimate of the hit
 * rate. */
static bool is_hopeful(const struct search *search)
{
    const double generous = 1.5 * (double)search->count + 16;
    return search->probes < search->probes_max &&
           generous * (double)search->probes_max >= (double)search->wanted * (double)search->probes;
}

static const char *probe_and_put(struct run *run, struct probe_space *space)
{
    struct search search = {.space = space,
                            .replace = run->job->replace,
                            .wanted = run->job->size,
                            .probes_max = space->size / BYTES_PER_PROBE + PROBES_MIN};
    if (space->size == 0 || search.wanted > search.probes_max)
        return "probing would cost more";
    rng_init(&search.rng, &run->seed, FOR_PROBES, 0);
    search.hits = memory_new(search.wanted, sizeof *search.hits);
    while (search.count < search.wanted && is_hopeful(&search))
        probe_some(&search);
    set_free(&search.seen);

    const bool enough = search.count == search.wanted;
    if (enough) {
        sort_words(search.hits, search.count);
        /* The lines' true numbers are unknown. -N is refused, so only their order matters. */
        for (size_t i = 0; i < search.count; i++)
            sink_put(&run->sink, (struct record){probe_record(space, search.hits[i]), i}, 0);
    }
    free(search.hits);
    return enough ? NULL : "probing would cost more";
}

const char *design_seek(struct run *run)
{
    struct reader *const reader = &run->population.reader;
    struct probe_space space;
    const char *obstacle = probe_open(&space, reader);
    if (!obstacle)
        obstacle = probe_and_put(run, &space);
    probe_close(&space);
    if (obstacle)
        reader_give_up_probing(reader);
    return obstacle;
}
