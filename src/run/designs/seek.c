/* Probes random offsets and keeps those at which a line starts. Each line has exactly one start, so
 * each hit is a uniform line, whatever the lines' lengths.
 *
 * Whether to give up depends only on how many probes have hit, never on where. By symmetry the
 * sample is uniform given success, and the reading that follows a failure draws from another
 * stream. */
#include "run/designs/designs.h"

#include "data/set.h"
#include "input/atlas.h"
#include "os/memory.h"

#include <stdlib.h>

/* A probe fetches a page, so past one for each page of the input, reading it all is cheaper. */
#define BYTES_PER_PROBE (4 * KIB)
#define PROBES_MIN 1024

enum { BATCH = 128 };

struct search {
    struct atlas *atlas;
    struct rng rng;
    bool replace;
    uint64_t wanted, probes, allowance;
    struct set seen;
    uint64_t *hits;
    size_t count;
};

static void probe_batch(struct search *search)
{
    uint64_t offsets[BATCH];
    bool starts[BATCH];
    for (size_t i = 0; i < BATCH; i++)
        offsets[i] = rng_upto(&search->rng, search->atlas->size - 1);
    atlas_probe(search->atlas, offsets, BATCH, starts);
    search->probes += BATCH;
    for (size_t i = 0; i < BATCH && search->count < search->wanted; i++)
        if (starts[i] && (search->replace || set_add(&search->seen, offsets[i])))
            search->hits[search->count++] = offsets[i];
}

/* Whether the allowance could still do, even at a generous guess of the rate of hits. */
static bool is_hopeful(const struct search *search)
{
    const double generous = 1.5 * (double)search->count + 16;
    return search->probes < search->allowance &&
           generous * (double)search->allowance >= (double)search->wanted * (double)search->probes;
}

static const char *probe_and_deal(struct run *run, struct atlas *atlas)
{
    struct search search = {.atlas = atlas,
                            .replace = run->job->replace,
                            .wanted = run->job->size,
                            .allowance = atlas->size / BYTES_PER_PROBE + PROBES_MIN};
    if (atlas->size == 0 || search.wanted > search.allowance)
        return "probing would cost more";
    rng_init(&search.rng, &run->key, FOR_PROBES, 0);
    search.hits = memory_new(search.wanted, sizeof *search.hits);
    while (search.count < search.wanted && is_hopeful(&search))
        probe_batch(&search);
    free(search.seen.slots);

    const bool enough = search.count == search.wanted;
    if (enough) {
        sort_words(search.hits, search.count);
        for (size_t i = 0; i < search.count; i++)
            hand_deal(&run->hand, search.hits[i], atlas_record(atlas, search.hits[i]));
    }
    free(search.hits);
    return enough ? NULL : "probing would cost more";
}

const char *drive_seek(struct run *run)
{
    struct atlas atlas;
    const char *obstacle = atlas_open(&atlas, &run->population.reader);
    if (!obstacle)
        obstacle = probe_and_deal(run, &atlas);
    atlas_close(&atlas);
    return obstacle;
}
