#include "run/common/imbalance.h"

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

/* Warns of the part that is furthest from its share, if that is more than a fifth of the share. An
 * empty part has a warning of its own. */
static void warn_if_off(const struct split *split, const uint64_t *sizes, const uint64_t *records)
{
    size_t worst = SIZE_MAX;
    double worst_error = 0.2;
    for (size_t i = 0; i < split->count; i++) {
        if (sizes[i] < DUE_MIN || records[i] == 0)
            continue;
        const double error =
            (double)(MAX(records[i], sizes[i]) - MIN(records[i], sizes[i])) / (double)sizes[i];
        worst = error > worst_error ? i : worst;
        worst_error = MAX(worst_error, error);
    }
    if (worst != SIZE_MAX)
        warning("--split: part '%s' has %" PRIu64 " records, where its share is %" PRIu64
                ", because some clusters are too large to share out evenly; another seed may come "
                "closer",
                excerpt(split->names[worst]).text, records[worst], sizes[worst]);
}

/* Where parts differ in size, a cluster that would fill much of a small part tends to go to a large
 * one. Its chance of a part is then not the part's share, which --stands-for takes it to be. */
static void warn_of_bias(const struct split *split, const struct strata *strata,
                         const uint64_t *sizes)
{
    /* A cluster matters if this many of its size would fill the smallest part. */
    enum { NOTICEABLE = 20 };
    uint64_t largest = 0;
    uint64_t smallest = UINT64_MAX;
    for (size_t i = 0; i < strata->clusters.names.count; i++) {
        largest = MAX(largest, strata->cluster_list[i].records);
        smallest = MIN(smallest, strata->cluster_list[i].records);
    }
    size_t least = 0;
    uint64_t most = 0;
    for (size_t i = 0; i < split->count; i++) {
        least = sizes[i] > 0 && (sizes[least] == 0 || sizes[i] < sizes[least]) ? i : least;
        most = MAX(most, sizes[i]);
    }
    if (most > sizes[least] + 1 && largest > smallest && largest * NOTICEABLE >= sizes[least])
        warning("--stands-for: --balance steers large clusters away from small parts, so totals "
                "estimated from part '%s' are biased; leave out --balance, or use equal parts",
                excerpt(split->names[least]).text);
}

void imbalance_check_balanced(const struct run *run, const struct strata *strata,
                              const uint64_t *sizes, const uint64_t *records)
{
    warn_if_off(&run->job->split, sizes, records);
    if (run->job->stands_for)
        warn_of_bias(&run->job->split, strata, sizes);
}
