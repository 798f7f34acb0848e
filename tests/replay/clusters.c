/* Balanced clusters. The excesses x are one table, with a row for each part. */

#include "replay.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const List *sizes; /* of the parts */
    List cluster_sizes, group_sizes;
    /* The pieces of cluster c are those from starts[c] to just before starts[c + 1]. */
    List starts, piece_groups, piece_sizes;
    List pieces_in; /* for each group */
    double n;

    List part_of, members; /* each cluster's part, and each part's number of clusters */
    double *excesses, *group_excesses;
    uint64_t effort;
} Search;

static void find_pieces(Search *search, const List *clusters, const List *groups)
{
    const List records = zeros(search->group_sizes.count);
    for (size_t cluster = 0; cluster < search->cluster_sizes.count; cluster++) {
        for (size_t i = 0; i < clusters->count; i++)
            records.items[groups->items[i]] += clusters->items[i] == cluster;
        for (size_t group = 0; group < records.count; group++) {
            if (records.items[group] == 0)
                continue;
            append(&search->piece_groups, group);
            append(&search->piece_sizes, records.items[group]);
            search->pieces_in.items[group]++;
            records.items[group] = 0;
        }
        append(&search->starts, search->piece_sizes.count);
    }
    free(records.items);
}

static double cost(double excess, double s)
{
    const double b = fmax(fabs(excess) - s / 100, 0);
    return (excess * excess + 100 * b * b) / s;
}

/* Returns the change. */
static double shift(Search *search, uint64_t cluster, uint64_t part, double sign)
{
    const size_t width = search->group_sizes.count;
    const double s = (double)search->sizes->items[part], n = search->n;
    double change = -cost(search->excesses[part], s);
    search->excesses[part] += sign * (double)search->cluster_sizes.items[cluster];
    change += cost(search->excesses[part], s);
    for (uint64_t i = search->starts.items[cluster]; i < search->starts.items[cluster + 1]; i++) {
        const uint64_t group = search->piece_groups.items[i];
        search->effort++;
        if (width == 1 || search->pieces_in.items[group] == 1)
            continue;
        const double m = (double)search->group_sizes.items[group];
        const double y = (n / m) * fmin((n / m) / (double)width, 100);
        const double a = sign * (double)search->piece_sizes.items[i];
        double *const x = &search->group_excesses[part * width + group];
        change = change + a * (2 * *x + a) * y / s;
        *x += a;
    }
    return change;
}

static double put_in(Search *search, uint64_t cluster, uint64_t part)
{
    search->part_of.items[cluster] = part;
    search->members.items[part]++;
    return shift(search, cluster, part, 1);
}

static double move(Search *search, uint64_t cluster, uint64_t part)
{
    const uint64_t left = search->part_of.items[cluster];
    search->members.items[left]--;
    const double change = shift(search, cluster, left, -1);
    return change + put_in(search, cluster, part);
}

/* Step 1. */
static void empty_parts(Search *search)
{
    const size_t width = search->group_sizes.count;
    for (size_t part = 0; part < search->sizes->count; part++) {
        const double s = (double)search->sizes->items[part];
        search->members.items[part] = 0;
        search->excesses[part] = -s;
        for (size_t group = 0; group < width; group++)
            search->group_excesses[part * width + group] =
                -(double)search->group_sizes.items[group] * s / search->n;
    }
}

static size_t least_full(const Search *search)
{
    size_t best = 0;
    double least = HUGE_VAL;
    for (size_t part = 0; part < search->sizes->count; part++) {
        const double s = (double)search->sizes->items[part];
        if (s > 0 && (s + search->excesses[part]) / s < least) {
            least = (s + search->excesses[part]) / s;
            best = part;
        }
    }
    return best;
}

/* Steps 2 and 3. Returns the total. */
static double fill_parts(Stream *stream, Search *search)
{
    const List list = zeros(search->part_of.count);
    for (size_t i = 0; i < list.count; i++) {
        const uint64_t j = draw_below(stream, i + 1);
        list.items[i] = list.items[j];
        list.items[j] = i;
    }
    double total = 0;
    for (size_t i = 0; i < list.count; i++)
        total += put_in(search, list.items[i], least_full(search));
    free(list.items);
    return total;
}

/* Step 5. Returns the sum of the changes if the moves stand, and otherwise 0. */
static double try_moves(Stream *stream, Search *search)
{
    const uint64_t a = draw_below(stream, search->part_of.count);
    const uint64_t b = draw_below(stream, search->part_of.count);
    const uint64_t j = draw_below(stream, 4);
    const uint64_t from = search->part_of.items[a], to = search->part_of.items[b];
    if (from == to)
        return 0;
    const bool both = j > 0 || search->members.items[from] == 1;
    double change = move(search, a, to);
    if (both)
        change += move(search, b, from);
    if (change < -1e-9)
        return change;
    move(search, a, from);
    if (both)
        move(search, b, to);
    return 0;
}

/* Step 4. Returns the gain. */
static double improve(Stream *stream, Search *search)
{
    const uint64_t c = search->part_of.count, most_effort = 4000000 + search->piece_sizes.count;
    double gain = 0;
    search->effort = 0;
    for (uint64_t failures = 0;
         failures < 20000 && failures < 20 * c * c && search->effort < most_effort; failures++) {
        const double change = try_moves(stream, search);
        if (change < 0) {
            gain += change;
            failures = 0;
        }
    }
    return gain;
}

static void close_search(const Search *search)
{
    free(search->cluster_sizes.items);
    free(search->group_sizes.items);
    free(search->starts.items);
    free(search->piece_groups.items);
    free(search->piece_sizes.items);
    free(search->pieces_in.items);
    free(search->part_of.items);
    free(search->members.items);
    free(search->excesses);
    free(search->group_excesses);
}

List split_clusters(Stream *stream, const List *sizes, const List *clusters, const List *groups)
{
    Search search = {.sizes = sizes, .n = (double)clusters->count};
    search.cluster_sizes = group_sizes(clusters);
    search.group_sizes = group_sizes(groups);
    search.starts = zeros(1);
    search.piece_groups = zeros(0);
    search.piece_sizes = zeros(0);
    search.pieces_in = zeros(search.group_sizes.count);
    search.part_of = zeros(search.cluster_sizes.count);
    search.members = zeros(sizes->count);
    search.excesses = resize(NULL, sizes->count, sizeof(double));
    search.group_excesses = resize(NULL, sizes->count * search.group_sizes.count, sizeof(double));
    find_pieces(&search, clusters, groups);

    const List parts = zeros(clusters->count);
    double best = 0;
    for (int round = 0; round < (search.part_of.count <= 40 ? 12 : 1); round++) {
        empty_parts(&search);
        double total = fill_parts(stream, &search);
        total += improve(stream, &search);
        if (round > 0 && total >= best - 1e-6)
            continue;
        best = total;
        for (size_t i = 0; i < parts.count; i++)
            parts.items[i] = search.part_of.items[clusters->items[i]];
    }
    close_search(&search);
    return parts;
}
