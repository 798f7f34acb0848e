#include "run/designs/imbalance.h"

#include "os/memory.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* Parts are far from alike if one has this many times as many records for its size as another. */
#define FAR 2.0

/* Below this many records due to a part, chance alone often makes it that far off. */
enum { DUE_MIN = 10 };

/* Groups are judged only if a count for each in each part takes at most 1 MiB. */
enum { COUNTS_MAX = 1 << 17 };

struct imbalance imbalance_new(const struct run *run, const struct strata *strata)
{
    const size_t mentions = strata->mentions.names.count;
    const uint64_t counts = (uint64_t)mentions * run->job->split.count;
    const bool wanted = !run->job->balance && counts > 0 && counts <= COUNTS_MAX;
    return (struct imbalance){strata, &run->job->split,
                              wanted ? memory_new(counts, sizeof(uint64_t)) : NULL, mentions,
                              review_warns_of_empty_cluster(&run->population.review)};
}

/* A part whose size was given as a count has the clusters that it was meant to have, and is not
 * judged. */
static bool warn_if_far(const struct imbalance *imbalance, const uint64_t *clusters,
                        const uint64_t *records, const char *what)
{
    const struct split *const split = imbalance->split;
    double total = 0;
    for (size_t i = 0; i < split->count; i++)
        total += (double)records[i];
    size_t most = SIZE_MAX;
    size_t fewest = SIZE_MAX;
    double each[PARTS_MAX];
    for (size_t i = 0; i < split->count; i++) {
        /* A part is due the total times its clusters, over all the clusters. */
        if (split->sizes[i].kind == PART_COUNT ||
            total * (double)clusters[i] <
                DUE_MIN * (double)imbalance->strata->clusters.names.count ||
            clusters[i] == 0)
            continue;
        each[i] = (double)records[i] / (double)clusters[i];
        most = most == SIZE_MAX || each[i] > each[most] ? i : most;
        fewest = fewest == SIZE_MAX || each[i] < each[fewest] ? i : fewest;
    }
    if (most == fewest || each[most] < FAR * each[fewest])
        return false;
    warning("--split: sizes count clusters, so part '%s' has %" PRIu64 " %s in %" PRIu64
            " clusters, while part '%s' has %" PRIu64 " in %" PRIu64
            "; add --balance to size the parts in records",
            excerpt(split->names[most]).text, records[most], what, clusters[most],
            excerpt(split->names[fewest]).text, records[fewest], clusters[fewest]);
    return true;
}

void imbalance_finish(struct imbalance *imbalance, const uint64_t *clusters,
                      const uint64_t *records)
{
    const struct strata *const strata = imbalance->strata;
    const size_t parts = imbalance->split->count;
    bool warned = imbalance->explained || warn_if_far(imbalance, clusters, records, "records");
    for (size_t i = 0; imbalance->by_mention && !warned && i < imbalance->mention_count; i++) {
        /* A group that lies in one part may well lie in one cluster, and then nothing
         * would help. */
        const uint64_t *const own = imbalance->by_mention + i * parts;
        size_t having = 0;
        for (size_t part = 0; part < parts; part++)
            having += own[part] > 0;
        char what[sizeof(struct excerpt) + 32];
        snprintf(what, sizeof what, "records of group '%s'",
                 values_show_name(name_table_name(&strata->mentions.names, i)).text);
        warned = 2 * having > parts && warn_if_far(imbalance, clusters, own, what);
    }
    free(imbalance->by_mention);
}

void imbalance_check_balanced(const struct split *split, const uint64_t *sizes,
                              const uint64_t *records)
{
    /* An empty part has a warning of its own. */
    size_t worst = SIZE_MAX;
    double worst_ratio = FAR;
    for (size_t i = 0; i < split->count; i++) {
        if (sizes[i] < DUE_MIN || records[i] == 0)
            continue;
        const double ratio = (double)MAX(records[i], sizes[i]) / (double)MIN(records[i], sizes[i]);
        worst = ratio >= worst_ratio ? i : worst;
        worst_ratio = MAX(worst_ratio, ratio);
    }
    if (worst != SIZE_MAX)
        warning("--split: part '%s' has %" PRIu64 " records, where its share is %" PRIu64
                ", because some clusters are too large to share out evenly",
                excerpt(split->names[worst]).text, records[worst], sizes[worst]);
}
